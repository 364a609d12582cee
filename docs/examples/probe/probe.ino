// Finds out what a real chip does where its datasheet is silent. docs/chip.md says how to run it.
// Every question is about whether anything is lit, so the panel's wiring does not matter.

const int STB = 7;
const int CLK = 9;
const int DIO = 8;

// For a TM1668. `tm16sim parts NAME` has them for the others.
const int RAM_BYTES = 14;
const int KEY_BYTES = 5;
const byte MODE = 0x03;       // the one with the most grids
const byte OTHER_MODE = 0x00; // any other
const byte OPEN_BITS = 0x24;  // of a key byte: no key, and not promised to be 0

const byte WRITE = 0x40;
const byte WRITE_FIXED = 0x44;
const byte WRITE_IN_TEST_MODE = 0x48;
const byte READ_KEYS = 0x42;
const byte ADDRESS = 0xC0;
const byte DIMMEST = 0x88;
const unsigned long PATIENCE_MS = 10000;

// The bus, far slower than any part needs.

void beginFrame() {
    pinMode(DIO, OUTPUT);
    digitalWrite(STB, LOW);
}

void endFrame() {
    delayMicroseconds(3);
    digitalWrite(STB, HIGH);
    delayMicroseconds(3);
}

void putByte(byte value) {
    for (int bit = 0; bit < 8; bit++) {
        digitalWrite(CLK, LOW);
        digitalWrite(DIO, bitRead(value, bit));
        delayMicroseconds(2);
        digitalWrite(CLK, HIGH);
        delayMicroseconds(2);
    }
}

byte getByte() {
    byte value = 0;
    for (int bit = 0; bit < 8; bit++) {
        digitalWrite(CLK, LOW);
        delayMicroseconds(5);
        digitalWrite(CLK, HIGH);
        bitWrite(value, bit, digitalRead(DIO));
        delayMicroseconds(2);
    }
    return value;
}

void putBytes(byte value, int count) {
    for (int i = 0; i < count; i++) {
        putByte(value);
    }
}

void command(byte value) {
    beginFrame();
    putByte(value);
    endFrame();
}

void beginKeyRead() {
    beginFrame();
    putByte(READ_KEYS);
    pinMode(DIO, INPUT_PULLUP);
    delayMicroseconds(5);
}

// Every bit that is set in any key byte.
byte getKeyBits() {
    byte bits = 0;
    for (int i = 0; i < KEY_BYTES; i++) {
        bits |= getByte();
    }
    return bits;
}

bool isAKeyDown() {
    beginKeyRead();
    byte bits = getKeyBits();
    endFrame();
    return (bits | OPEN_BITS) != OPEN_BITS;
}

void fill(byte value) {
    command(WRITE);
    beginFrame();
    putByte(ADDRESS);
    putBytes(value, RAM_BYTES);
    endFrame();
}

// The person at the board.

void tell(const __FlashStringHelper *what, bool isSo) {
    Serial.print(what);
    Serial.println(isSo ? F(": yes, as assumed") : F(": NO"));
}

bool isAnythingLit(const __FlashStringHelper *topic) {
    Serial.print(topic);
    Serial.println(F(": is anything lit? Type y or n."));
    for (;;) {
        int typed = Serial.read();
        if (typed == 'y' || typed == 'n') {
            return typed == 'y';
        }
        delay(10);
    }
}

bool awaitKey() {
    for (unsigned long start = millis(); millis() - start < PATIENCE_MS; delay(10)) {
        if (isAKeyDown()) {
            return true;
        }
    }
    return false;
}

// What the serial pins tell. False if no chip answers.

bool probeKeyRead() {
    beginKeyRead();
    byte bits = getKeyBits();
    byte pastTheEnd = getByte();
    endFrame();
    if (bits == 0xFF) {
        Serial.println(F("No chip answers a key read. Unless it has no keys, check the wiring."));
        return false;
    }
    tell(F("The key latch starts clear"), (bits | OPEN_BITS) == OPEN_BITS);
    tell(F("The open bits of a key byte are 0"), (bits & OPEN_BITS) == 0);
    tell(F("DIO is let go past the last key byte"), pastTheEnd == 0xFF);

    beginKeyRead();
    getByte(); // its last bit is 0
    digitalWrite(STB, HIGH);
    delayMicroseconds(5);
    tell(F("DIO is let go when STB rises"), digitalRead(DIO) == HIGH);
    return true;
}

// If each change of mode starts the round again, quick changes keep the latch as it is.
void changeModesFor(unsigned long milliseconds) {
    for (unsigned long start = millis(); millis() - start < milliseconds;) {
        command(OTHER_MODE);
        command(DIMMEST);
        command(MODE);
        command(DIMMEST);
    }
}

void probeKeyScan() {
    Serial.println(F("Hold any key."));
    if (!awaitKey()) {
        Serial.println(F("No key was read, so the key scan is left out."));
        return;
    }
    Serial.println(F("Let it go within three seconds."));
    changeModesFor(3000);
    unsigned long start = micros();
    bool wasKept = isAKeyDown();
    tell(F("A change of mode restarts the key scan"), wasKept);
    while (wasKept && isAKeyDown() && micros() - start < 1000000) {
    }
    if (wasKept) {
        unsigned long tenths = (micros() - start + 50) / 100;
        Serial.print(F("A round of the keys takes about "));
        Serial.print(tenths / 10.0, 1);
        Serial.println(F(" ms"));
    }
}

// What a glance tells.

void probePowerOnMode() {
    fill(0x00);
    beginFrame();
    putByte(ADDRESS + RAM_BYTES - 2);
    putBytes(0xFF, 2);
    endFrame();
    command(DIMMEST);
    tell(F("It starts with the most grids (if the last one has LEDs)"),
         isAnythingLit(F("The last grid, with no mode sent")));
}

bool probePanel() {
    command(MODE);
    fill(0xFF);
    command(DIMMEST);
    if (isAnythingLit(F("Everything on"))) {
        return true;
    }
    Serial.println(F("The display does not work at all; check the wiring."));
    return false;
}

void probeRepeatedMode() {
    command(MODE);
    bool staysOn = isAnythingLit(F("The same mode again"));
    tell(F("A repeated mode leaves the display on"), staysOn);
    if (!staysOn) {
        Serial.println(F("Use --assume mode-repeat-blanks"));
    }
    command(DIMMEST);
}

bool lightsAfterOverrun(int extraBytes, const __FlashStringHelper *topic) {
    command(WRITE);
    beginFrame();
    putByte(ADDRESS);
    putBytes(0x00, RAM_BYTES);
    putBytes(0xFF, extraBytes);
    endFrame();
    return isAnythingLit(topic);
}

void probeWrap() {
    bool wraps = lightsAfterOverrun(2, F("Two bytes past the end"));
    tell(F("The address does not wrap at the end of RAM"), !wraps);
    if (wraps) {
        Serial.println(F("Use --assume address-wraps"));
        return;
    }
    tell(F("Nor does it wrap later"), !lightsAfterOverrun(32, F("32 bytes past the end")));
}

bool lightsAfter(byte dataCommand, byte address, byte second, const __FlashStringHelper *topic) {
    fill(0x00);
    command(dataCommand);
    beginFrame();
    putByte(address);
    putByte(0xFF);
    putByte(second);
    endFrame();
    return isAnythingLit(topic);
}

void probeCommands() {
    tell(F("D0 is address 00"), lightsAfter(WRITE, 0xD0, 0xFF, F("Data after D0")));
    tell(F("The address can be fixed"),
         !lightsAfter(WRITE_FIXED, ADDRESS, 0x00, F("FF and then 00 at a fixed address")));
    tell(F("A write works with the test bit set"),
         lightsAfter(WRITE_IN_TEST_MODE, ADDRESS, 0xFF, F("Data after 48")));
    fill(0x00);
}

void setup() {
    digitalWrite(STB, HIGH);
    digitalWrite(CLK, HIGH);
    pinMode(STB, OUTPUT);
    pinMode(CLK, OUTPUT);
    Serial.begin(9600);
    delay(2);
    bool hasKeys = probeKeyRead();
    probePowerOnMode();
    if (!probePanel()) {
        return;
    }
    probeRepeatedMode();
    probeWrap();
    if (hasKeys) {
        fill(0x00);
        probeKeyScan();
    }
    probeCommands();
    Serial.println(F("Done. Switch the chip off before you use it again."));
}

void loop() { delay(1000); }
