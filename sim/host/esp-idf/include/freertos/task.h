/* Its calls are in FreeRTOS.h. */
#include <freertos/FreeRTOS.h>
