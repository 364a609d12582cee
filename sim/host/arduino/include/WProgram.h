/* The name of Arduino.h before Arduino 1.0. */
#include <Arduino.h>
