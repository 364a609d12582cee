// Counts presses of the key from K1 to KS1, on one digit.
const byte STB = 7, CLK = 4, DIO = 2;
const byte SHAPES[] PROGMEM = {0x3F, 0x06, 0x5B, 0x4F, 0x66, 0x6D, 0x7D, 0x07, 0x7F, 0x6F};

byte count = 0;
bool wasDown = false;

void startFrame(byte command) {
    digitalWrite(STB, LOW);
    shiftOut(DIO, CLK, LSBFIRST, command);
}

void sendCommand(byte command) {
    startFrame(command);
    digitalWrite(STB, HIGH);
}

void show() {
    sendCommand(0x40);
    startFrame(0xC0);
    for (byte address = 0; address < 14; address++) {
        shiftOut(DIO, CLK, LSBFIRST, address ? 0 : pgm_read_byte(&SHAPES[count % 10]));
    }
    digitalWrite(STB, HIGH);
    sendCommand(0x8F);
}

bool keyIsDown() {
    startFrame(0x42);
    pinMode(DIO, INPUT);
    byte keys = shiftIn(DIO, CLK, LSBFIRST);
    digitalWrite(STB, HIGH);
    pinMode(DIO, OUTPUT);
    return bitRead(keys, 0);
}

void setup() {
    digitalWrite(STB, HIGH);
    pinMode(STB, OUTPUT);
    pinMode(CLK, OUTPUT);
    pinMode(DIO, OUTPUT);
    show();
}

void loop() {
    bool down = keyIsDown();
    if (down && !wasDown) {
        count++;
        show();
        Serial.println(String("count: ") + count);
    }
    wasDown = down;
    delay(10);
}
