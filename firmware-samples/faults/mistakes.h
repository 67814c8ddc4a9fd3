// Each sample is this program with one MISTAKE, and is named after it. Its twin is the same build with none.
#pragma once

enum mistake {
    NO_MISTAKE,

    // In a driver that waits with delays. The twin is cured.elf.
    NO_POWER_ON_WAIT,
    SHORT_INIT, // works from cold, and fails after the reset button; it waits after every nibble
    SHORT_INIT_WAITS,
    ONE_LINE_MODE,
    NO_WAIT_AFTER_CLEAR,
    SHORT_WAIT_AFTER_CLEAR, // enough for a typical module, and not for a slow one
    BUSY_BETWEEN_NIBBLES,   // the same, in a driver that waits after every nibble
    RS_WITH_E,
    PORT_CLEARED_WITH_E,
    DECIMAL_ROW_ADDRESS,
    NO_ROW_ADDRESS,
    PRINT_AFTER_GLYPH,
    PRINTED_NEWLINE,

    // The same on a 16x4. The twin is cured-16x4.elf.
    ROWS_OF_A_20X4,

    // In a driver that POLLS the busy flag and reads RAM. The twin is cured-polling.elf.
    ONE_NIBBLE_POLL,
    DATA_PINS_LEFT_OUTPUTS,
    READ_WITHOUT_POLL,
    READ_WITHOUT_ADDRESS,
    SHIFT_AFTER_GLYPH_READ, // for a KS0066U
    SINGLE_HOME,            // for the KS0066-2402

    // In a polling driver that is OPTIMISED to the limits at 5 V. The twin is cured-optimised.elf.
    SHORT_ENABLE_PULSE,
    LATE_DATA,
    EARLY_READ,
};

#define MAKES(mistake) (MISTAKE == (mistake))
