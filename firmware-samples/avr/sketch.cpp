// A sketch for the Arduino core on an Uno with the tutorial wiring. It uses the core's pins, time, serial port, ADC
// and EEPROM: the display counts resets, reads A0, and shows each line that is typed.
#include <Arduino.h>
#include <EEPROM.h>

class Display : public Print {
public:
    void begin()
    {
        const uint8_t pins[] = {registerSelect, enable, 5, 4, 3, 2};
        for (uint8_t pin : pins) {
            pinMode(pin, OUTPUT);
        }
        delay(50);
        const uint8_t wakeUp[] = {3, 3, 3, 2};
        for (uint8_t nibble : wakeUp) {
            sendNibble(nibble);
            delay(5);
        }
        // Two lines, display off, clear, increment, display on.
        const uint8_t settings[] = {0x28, 0x08, 0x01, 0x06, 0x0C};
        for (uint8_t instruction : settings) {
            send(LOW, instruction);
            delay(3);
        }
    }

    void moveTo(uint8_t row, uint8_t column) { send(LOW, 0x80 | row << 6 | column); }

    size_t write(uint8_t code) override
    {
        send(HIGH, code);
        return 1;
    }

private:
    static const int registerSelect = 12;
    static const int enable = 11;

    void send(uint8_t isData, uint8_t value)
    {
        digitalWrite(registerSelect, isData);
        sendNibble(value >> 4);
        sendNibble(value);
        delayMicroseconds(70);
    }

    __attribute__((noinline)) void sendNibble(uint8_t nibble)
    {
        for (uint8_t bit = 0; bit < 4; bit++) {
            digitalWrite(5 - bit, bitRead(nibble, bit));
        }
        digitalWrite(enable, HIGH);
        digitalWrite(enable, LOW);
    }
};

static Display display;

void setup()
{
    Serial.begin(115200);
    display.begin();

    // An erased cell holds 255, so the first start counts as 0 resets.
    EEPROM[0]++;
    display.print(F("Resets "));
    display.print(EEPROM[0]);
    display.print(F(" A0 "));
    display.print(analogRead(A0) * 5.0 / 1024, 2);
    Serial.println(F("Ready"));
}

void loop()
{
    if (Serial.available()) {
        String line = Serial.readStringUntil('\r');
        line.toUpperCase();
        display.moveTo(1, 0);
        display.print(line);
        Serial.println(line);
    }
}
