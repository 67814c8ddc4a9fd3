using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // The alternate functions of the G0, L0 and L4, by ST's pin data for all the chips of each family together.
    // Timers 6 and 7 have no pins; their rows name them for the ADCs' triggers.
    internal sealed partial record PinMap
    {
        private static readonly PinMap G0 = new("G0", FirstPortBit: 0, new PinRow[]
        {
            new("I2C", "APB1", 21, 6, "B6 A9 B8 B6 B8 | B7 A10 B9 B9 B7"),
            new("I2C", "APB1", 22, 8, "B10/6 A7 A9 A11/6 B3 B13/6 | B11/6 A6 A10 A12/6 B4 B14/6"),
            new("I2C", "APB1", 23, 6, "A7/9 B3 C0 | A6/9 B4 C1"),
            new("SPI", "APB2", 12, 0, "A5 A1 B3 D8/1 E13 | A7 A2 A12 B5 D6/1 E15 | A6 A11 B4 D5/1 E14"),
            new("SPI", "APB1", 14, 1,
                "B13/0 A0/0 B8 B10/5 D1 | B15/0 A4 A10/0 B7 B11/0 C3 D4 | B14/0 A3/0 A9/4 B2 B6/4 C2 D3"),
            new("SPI", "APB1", 15, 9, "B3 C10/4 | B5 C12/4 | B4 C11/4"),
            new("UART", "APB2", 14, 1, "A9 B6/0 C4 | A10 B7/0 C5"),
            new("UART", "APB1", 17, 1, "A2 A14 D5/0 | A3 A15 D6/0"),
            new("UART", "APB1", 18, 4, "A5 B2 B8 B10 C4/0 C10/0 D8/0 | B0 B9 B11 C5/0 C11/0 D9/0"),
            new("UART", "APB1", 19, 4, "A0 C10/1 E8/0 | A1 C11/1 E9/0"),
            new("UART", "APB1", 8, 3, "B0/8 B3 C12 D3 E10 | B1/8 B4 D2 E11"),
            new("UART", "APB1", 9, 3, "A4 B8/8 C0/4 F9 | A5 B9/8 C1/4 F10"),
            new("UART", "APB1", 20, 1, "A2/6 B11 C1 F4 | A3/6 B10 C0 F5"),
            new("UART", "APB1", 7, 10, "A14 B6 C0/3 C6/3 F2/1 | A13 B7 C1/3 C7/3 F3/1"),
            new("timer 1", "APB2", 11, 2,
                "A8 C8 E9/1 | A9 B3/1 C9 E11/1 | A10 B6/1 C10 E13/1 | A11 C11 E14/1 | A12 E7/1 | A7 B13 D2 E8/1 | "
                + "B0 B14 D3 E10/1 | B1 B15 D4 E12/1"),
            new("timer 2", "APB1", 0, 2, "A0 A5 A15 C4 | A1 B3 C5 | A2 B10 C6 | A3 B11 C7 | A0 A5 A15 C4"),
            new("timer 3", "APB1", 1, 1, "A6 B4 C6 E3 | A7 B5 C7 E4 | B0 C8 E5 | B1 C9 E6 | D2 E2"),
            new("timer 4", "APB1", 2, 2, "B6/9 D12 | B7/9 D13 | B8/9 D14 | B9/9 D15 | E0"),
            new("timer 6", "APB1", 4, 0, ""),
            new("timer 7", "APB1", 5, 0, ""),
            new("timer 14", "APB2", 15, 4, "A4 A7 B1/0 C12/2 F0/2"),
            new("timer 15", "APB2", 16, 5, "A2 B14 C1/2 F12/0 | A3 B15 C2/2 F13/0 | | | | A1 B13 B15/4 F1/2"),
            new("timer 16", "APB2", 17, 2, "A6/5 B8 D0 E0/0 | | | | | B6"),
            new("timer 17", "APB2", 18, 2, "A7/5 B9 D1 E1/0 | | | | | B7"),
        })
        {
            DebugPins = Pinout.ParseList("PA13-14"),
        };

        private static readonly PinMap L0 = new("L0", FirstPortBit: 0, new PinRow[]
        {
            new("I2C", "APB1", 21, 1,
                "B6 A4/3 A9/6 A9 B8/4 A9/6 A9/6 B6 B8/4 | B7 A10/6 A10/6 A10/6 B9/4 A10 A13/3 B9/4 B7"),
            new("I2C", "APB1", 22, 6, "B10 B13/5 | B11 B14/5"),
            new("I2C", "APB1", 30, 7, "A8 C0 C0 | C9 C1 B4"),
            new("SPI", "APB2", 12, 0,
                "A5 A13/5 B3 E13/2 B13? | A7 A12 B1/1 B5 E15/2 B15? | A6 A11 A14/5 B0/1 B4 E14/2 B14?"),
            new("SPI", "APB1", 14, 0, "B13 B10/5 D1/1 | B15 C3/2 D4/1 | B14 C2/2 D3/2"),
            new("UART", "APB2", 14, 4, "A9 B6/0 | A10 B7/0"),
            new("UART", "APB1", 17, 4, "A2 A14 B8/0 D5/0 A9? B6/0? | A3 A0/0 A15 D6/0 A10? B7/0?"),
            new("UART", "APB1", 19, 6, "A0 C10 E8 | A1 C11 E9"),
            new("UART", "APB1", 20, 6, "B3 C12/2 E10 | B4 D2 E11"),
            new("UART", "APB1", 18, 6,
                "A2 A4 A14 B6 B10/4 B11/7 C1 C4/2 C10/0 D8/0 A1? B10? | A3 A13 B7 B10/7 B11/4 C0 C5/2 C11/0 D9/0 "
                + "A0? B11?"),
            new("timer 2", "APB1", 0, 2,
                "A0 A5/5 A8/5 A15/5 E9/0 | A1 B3 E10/0 B0? | A2 B0/5 B10 E11/0 A10/5? B6/5? | A3 B1/5 B7/5 B11 "
                + "E12/0 | A0/5 A5 A15 E9 A4/5?"),
            new("timer 3", "APB1", 1, 2, "A6 B4 C6 E3 | A7 B5/4 C7 E4 | B0 C8 E5 | B1 C9 E6 | D2 E2"),
            new("timer 6", "APB1", 4, 0, ""),
            new("timer 7", "APB1", 5, 0, ""),
            new("timer 21", "APB2", 2, 5,
                "A2/0 A10/0 B5 B6 B13/6 D0/0 E5/0 B13? | A3/0 A11 B14/6 D7/1 E6/0 A9? B14? | | | A1 C9/0 A7?"),
            new("timer 22", "APB2", 5, 5, "A6 A9 B4/4 C6/0 E3/0 | A7 A10 B5/4 C7/0 E4/0 | | | A4 C8/0"),
        })
        {
            DebugPins = Pinout.ParseList("PA13-14"),
        };

        private static readonly PinMap L4 = new("L4", FirstPortBit: 0, new PinRow[]
        {
            new("I2C", "APB1", 21, 4, "B6 A9 B8 G14 B6 B8 | B7 A10 B9 G13 B9 B7"),
            new("I2C", "APB1", 22, 4, "B10 B13 F1 H4 | B11 B14 F0 H5"),
            new("I2C", "APB1", 23, 4, "A7 C0 G7 H7 C0 C0 | G8 C1 G8 H8 B4 C9/6"),
            new("I2C", "APB1_2", 1, 4, "B6/5 B10/3 C0/2 D12 F14 | B7/5 B11/3 C1/2 D13 F15"),
            new("SPI", "APB2", 12, 5, "A5 A1 B3 E13 G2 | A7 A12 B5 E15 G4 | A6 A11 B4 E14 G3"),
            new("SPI", "APB1", 14, 5, "B13 A9/3 B10 D1 D3/3 I1 | B15 C1/3 C3 D4 I3 | B14 C2 D3 I2"),
            new("SPI", "APB1", 15, 6, "B3 C10 G9 | B5 C12 G11 | B4 C11 G10"),
            new("UART", "APB2", 14, 7, "A9 B6 G9 | A10 B7 G10"),
            new("UART", "APB1", 17, 7, "A2 D5 | A3 A15/3 D6"),
            new("UART", "APB1", 18, 7, "B10 C4 C10 D8 | B11 C5 C11 D9"),
            new("UART", "APB1", 19, 8, "A0 C10 | A1 C11"),
            new("UART", "APB1", 20, 8, "C12 | D2"),
            new("UART", "APB1_2", 0, 8, "A2 B11 C1 G7 | A3 B10 C0 G8"),
            new("timer 1", "APB2", 11, 1,
                "A8 E9 | A9 E11 | A10 E13 | A11 E14 | A12 E7 | A7 B13 E8 | B0 B14 E10 | B1 B15 E12"),
            new("timer 2", "APB1", 0, 1, "A0 A5 A15 | A1 B3 | A2 B10 | A3 B11 | A0/14 A5/2 A15/2"),
            new("timer 3", "APB1", 1, 2, "A6 B4 C6 E3 | A7 B5 C7 E4 | B0 C8 E5 | B1 C9 E6 | D2 E2"),
            new("timer 4", "APB1", 2, 2, "B6 D12 | B7 D13 | B8 D14 | B9 D15 | E0"),
            new("timer 5", "APB1", 3, 2, "A0 F6 H10 | A1 F7 H11 | A2 F8 H12 | A3 F9 I0 | F6/1"),
            new("timer 6", "APB1", 4, 0, ""),
            new("timer 7", "APB1", 5, 0, ""),
            new("timer 8", "APB2", 13, 3,
                "C6 I5 | C7 I6 | C8 I7 | C9 I2 | A0 I3 | A5 A7 H13 | B0 B14 H14 | B1 B15 H15"),
            new("timer 15", "APB2", 16, 14, "A2 B14 F9 G10 | A3 B15 F10 G11 | | | | A1 B13 G9"),
            new("timer 16", "APB2", 17, 14, "A6 B8 E0 | | | | | B6"),
            new("timer 17", "APB2", 18, 14, "A7 B9 E1 | | | | | B7"),
        });
    }
}
