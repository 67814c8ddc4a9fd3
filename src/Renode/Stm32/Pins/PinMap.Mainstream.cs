using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // The alternate functions of the F0, F3 and F7, by ST's pin data for all the chips of each family together.
    // Timers 6 and 7 have no pins; their rows name them for the ADCs' triggers.
    internal sealed partial record PinMap
    {
        private static readonly PinMap F0 = new("F0", FirstPortBit: 17, new PinRow[]
        {
            new("I2C", "APB1", 21, 1, "B6 A9/4 B8 F1 A11/5? B10? B6 B8 | B7 A10/4 B9 F0 A12/5? B11? B9 B7"),
            new("I2C", "APB1", 22, 5, "B10/1 A11 B13 | B11/1 A12 B14"),
            new("SPI", "APB2", 12, 0, "A5 B3 E13/1 B13? | A7 B5 E15/1 B15? | A6 B4 E14/1 B14?"),
            new("SPI", "APB1", 14, 1, "B13/0 B10/5 D1 | B15/0 C3 D4 | B14/0 C2 D3"),
            new("UART", "APB2", 14, 1, "A9 B6/0 A2? A14? | A10 B7/0 A3? A15?"),
            new("UART", "APB1", 17, 1, "A2 A14 D5/0 | A3 A15 D6/0"),
            new("UART", "APB1", 18, 1, "B10/4 C4 C10 D8/0 | B11/4 C5 C11 D9/0"),
            new("UART", "APB1", 19, 4, "A0 C10/0 E8/1 | A1 C11/0 E9/1"),
            new("UART", "APB1", 20, 4, "B3 C12/2 E10/1 | B4 D2/2 E11/1"),
            new("UART", "APB2", 5, 5, "A4 C0/2 F9/1 | A5 C1/2 F10/1"),
            new("UART", "APB2", 6, 1, "C0 C6 F2 | C1 C7 F3"),
            new("UART", "APB2", 7, 2, "C2 C8/1 D13/0 | C3 C9/1 D14/0"),
            new("timer 1", "APB2", 11, 2,
                "A8 E9/0 | A9 E11/0 | A10 E13/0 | A11 E14/0 | A12 E7/0 | A7 B13 E8/0 | B0 B14 E10/0 | B1 B15 "
                + "E12/0"),
            new("timer 2", "APB1", 0, 2, "A0 A5 A15 | A1 B3 | A2 B10 | A3 B11 | A0 A5 A15"),
            new("timer 3", "APB1", 1, 0, "A6/1 B4/1 C6 E3 | A7/1 B5/1 C7 E4 | B0/1 C8 E5 | B1/1 C9 E6 | D2 E2"),
            new("timer 6", "APB1", 4, 0, ""),
            new("timer 7", "APB1", 5, 0, ""),
            new("timer 14", "APB1", 8, 4, "A4 A7 B1/0"),
            new("timer 15", "APB2", 16, 0, "A2 B14/1 F9 | A3 B15/1 F10 | | | | A1/5 B15/3"),
            new("timer 16", "APB2", 17, 2, "A6/5 B8 E0/0 | | | | | B6"),
            new("timer 17", "APB2", 18, 2, "A7/5 B9 E1/0 | | | | | B7"),
        })
        {
            DebugPins = Pinout.ParseList("PA13-14"),
        };

        private static readonly PinMap F3 = new("F3", FirstPortBit: 17, new PinRow[]
        {
            new("I2C", "APB1", 21, 4, "B6 A15 B8 B6 B8 | B7 A14 B9 B9 B7"),
            new("I2C", "APB1", 22, 4, "A9 F1 F6 | A10 F0 F0"),
            new("I2C", "APB1", 30, 3, "A8 A8 | C9 B5/8"),
            new("SPI", "APB2", 12, 5, "A5 B3 | A7 B5 | A6 B4"),
            new("SPI", "APB1", 14, 5, "B13 F1 F9 F10 | B15 A11 | B14 A10"),
            new("SPI", "APB1", 15, 6, "B3 C10 | B5 C12 | B4 C11"),
            new("SPI", "APB2", 15, 5, "E2 E12 | E6 E14 | E5 E13"),
            new("UART", "APB2", 14, 7, "A9 B6 C4 E0 | A10 B7 C5 E1"),
            new("UART", "APB1", 17, 7, "A2 A14 B3 D5 | A3 A15 B4 D6"),
            new("UART", "APB1", 18, 7, "B9 B10 C10 D8 | B8 B11 C11 D9 E15"),
            new("UART", "APB1", 19, 5, "C10 | C11"),
            new("UART", "APB1", 20, 5, "C12 | D2"),
            new("timer 1", "APB2", 11, 2,
                "A8/6 C0 E9 | A9/6 C1 E11 | A10/6 C2 E13 | A11/11 C3 E14 | A12/11 C4 E7 | A7/6 A11/6 B13/6 C13/4 "
                + "E8 | A12/6 B0/6 B14/6 E10 | B1/6 B15/4 E12 F0/6"),
            new("timer 2", "APB1", 0, 1,
                "A0 A5 A15 D3/2 | A1 B3 D4/2 | A2 A9/10 B10 D7/2 | A3 A10/10 B11 D6/2 | A0 A5 A15 D3/2"),
            new("timer 3", "APB1", 1, 2, "A6 B4 C6 E2 | A4 A7 B5 C7 E3 | B0 C8 E4 | B1 B7/10 C9 E5 | B3/10 D2"),
            new("timer 4", "APB1", 2, 2, "A11/10 B6 D12 | A12/10 B7 D13 | A13/10 B8 D14 | B9 D15 F6 | A8/10 B3 E0"),
            new("timer 6", "APB1", 4, 0, ""),
            new("timer 7", "APB1", 5, 0, ""),
            new("timer 8", "APB2", 13, 4,
                "A15/2 B6/5 C6 | A14/5 B8/10 C7 | B9/10 C8 | C9 D1 | A0/10 B6/6 | A7 B3 C10 | B0 B4 C11 | B1 B5/3 "
                + "C12"),
            new("timer 15", "APB2", 16, 9, "A2 B14/1 F9/3 | A3 B15/1 F10/3 | | | | A1 B15/2"),
            new("timer 16", "APB2", 17, 1, "A6 A12 B4 B8 E0/4 | | | | | A13 B6"),
            new("timer 17", "APB2", 18, 1, "A7 B5/10 B9 E1/4 | | | | | B7"),
            new("timer 20", "APB2", 20, 2,
                "E2/6 F12 H0 | E3/6 F13 H1 | F2 F14 | E1/6 F3 F15 | E0/6 F11 G5 | E4/6 F4/3 G0 | E5/6 F5 G1 | "
                + "E6/6 G2"),
        });

        private static readonly PinMap F7 = new("F7", FirstPortBit: 0, new PinRow[]
        {
            new("I2C", "APB1", 21, 4, "B6 B8 B6 B8 | B7 B9 B9 B7"),
            new("I2C", "APB1", 22, 4, "B10 F1 H4 | B11 F0 H5"),
            new("I2C", "APB1", 23, 4, "A8 H7 | C9 H8"),
            new("I2C", "APB1", 24, 4, "B6/11 B8/1 D12 F14 H11 | B7/11 B9/1 D13 F15 H12"),
            new("SPI", "APB2", 12, 5, "A5 B3 G11 | A7 B5 D7 | A6 B4 G9"),
            new("SPI", "APB1", 14, 5, "B13 A9 A12 B10 D3 I1 | B15 C1 C3 I3 | B14 C2 I2"),
            new("SPI", "APB1", 15, 6, "B3 C10 | B2/7 B5 C12 D6/5 | B4 C11"),
            new("SPI", "APB2", 13, 5, "E2 E12 | E6 E14 | E5 E13"),
            new("SPI", "APB2", 20, 5, "F7 H6 | F9 F11 | F8 H7"),
            new("SPI", "APB2", 21, 8, "A5 B3 G13/5 | A7 B5 G14/5 | A6 B4 G12/5"),
            new("UART", "APB2", 4, 7, "A9 B6 B14/4 | A10 B7 B15/4"),
            new("UART", "APB1", 17, 7, "A2 D5 | A3 D6"),
            new("UART", "APB1", 18, 7, "B10 C10 D8 | B11 C11 D9"),
            new("UART", "APB1", 19, 8, "A0 A12/6 C10 D1 H13 | A1 A11/6 C11 D0 H14 I9"),
            new("UART", "APB1", 20, 8, "B6/1 B9/7 B13 C12 | B5/1 B8/7 B12 D2"),
            new("UART", "APB2", 5, 8, "C6 G14 | C7 G9"),
            new("UART", "APB1", 30, 12, "A15 B4 E8/8 F7/8 | A8 B3 E7/8 F6/8"),
            new("UART", "APB1", 31, 8, "E1 | E0"),
            new("timer 1", "APB2", 0, 1,
                "A8 E9 | A9 E11 | A10 E13 | A11 E14 | A12 E7 | A7 B13 E8 | B0 B14 E10 | B1 B15 E12"),
            new("timer 2", "APB1", 0, 1, "A0 A5 A15 | A1 B3 | A2 B10 | A3 B11 | A0 A5 A15"),
            new("timer 3", "APB1", 1, 2, "A6 B4 C6 | A7 B5 C7 | B0 C8 | B1 C9 | D2"),
            new("timer 4", "APB1", 2, 2, "B6 D12 | B7 D13 | B8 D14 | B9 D15 | E0"),
            new("timer 5", "APB1", 3, 2, "A0 H10 | A1 H11 | A2 H12 | A3 I0"),
            new("timer 6", "APB1", 4, 0, ""),
            new("timer 7", "APB1", 5, 0, ""),
            new("timer 8", "APB2", 1, 3, "C6 I5 | C7 I6 | C8 I7 | C9 I2 | A0 I3 | A5 A7 H13 | B0 B14 H14 | B1 B15 H15"),
            new("timer 9", "APB2", 16, 3, "A2 E5 | A3 E6"),
            new("timer 10", "APB2", 17, 3, "B8 F6"),
            new("timer 11", "APB2", 18, 3, "B9 F7"),
            new("timer 12", "APB1", 6, 9, "B14 H6 | B15 H9"),
            new("timer 13", "APB1", 7, 9, "A6 F8"),
            new("timer 14", "APB1", 8, 9, "A7 F9"),
        });
    }
}
