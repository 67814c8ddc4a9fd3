using System;
using System.Collections.Generic;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>Which pins a family's peripherals can have.</summary>
    /// <param name="FirstPortBit">Port A's enable bit in the RCC. The other ports follow it.</param>
    internal sealed partial record PinMap(string Family, int FirstPortBit, PinRow[] Rows)
    {
        // RM0008, 9.3. A remap value that the manual leaves unused has the usual pins.
        private static readonly PinMap F1 = new("F1", FirstPortBit: 2, new PinRow[]
        {
            new("I2C", "APB1", 21, Remap(1), "B6 B8 | B7 B9"),
            new("I2C", "APB1", 22, Fixed, "B10 | B11"),
            new("SPI", "APB2", 12, Remap(0), "A5 B3 | A7 B5 | A6 B4"),
            new("SPI", "APB1", 14, Fixed, "B13 | B15 | B14"),
            new("SPI", "APB1", 15, Fixed, "B3 | B5 | B4"),
            new("UART", "APB2", 14, Remap(2), "A9 B6 | A10 B7"),
            new("UART", "APB1", 17, Remap(3), "A2 D5 | A3 D6"),
            new("UART", "APB1", 18, Remap(4, 2), "B10 C10 B10 D8 | B11 C11 B11 D9"),
            new("UART", "APB1", 19, Fixed, "C10 | C11"),
            new("UART", "APB1", 20, Fixed, "C12 | D2"),
            new("timer 1", "APB2", 11, Remap(6, 2), "A8 A8 A8 E9 | A9 A9 A9 E11 | A10 A10 A10 E13 | A11 A11 A11 E14"
                + "| A12 A12 A12 E7 | B13 A7 B13 E8 | B14 B0 B14 E10 | B15 B1 B15 E12"),
            new("timer 2", "APB1", 0, Remap(8, 2),
                "A0 A15 A0 A15 | A1 B3 A1 B3 | A2 A2 B10 B10 | A3 A3 B11 B11 | A0 A15 A0 A15"),
            new("timer 3", "APB1", 1, Remap(10, 2), "A6 A6 B4 C6 | A7 A7 B5 C7 | B0 B0 B0 C8 | B1 B1 B1 C9 | D2"),
            new("timer 4", "APB1", 2, Remap(12), "B6 D12 | B7 D13 | B8 D14 | B9 D15 | E0"),
            new("timer 5", "APB1", 3, Fixed, "A0 | A1 | A2 | A3"),
            new("timer 8", "APB2", 13, Fixed, "C6 | C7 | C8 | C9 | A0 | A7 | B0 | B1"),
        })
        {
            CapturesBothEdges = false,
        };

        // The tables of alternate functions in the datasheets of the F401, F407, F411 and F446, taken together.
        private static readonly PinMap F4 = new("F4", FirstPortBit: 0, new PinRow[]
        {
            new("I2C", "APB1", 21, 4, "B6 B8 B6 B8 | B7 B9 B9 B7"),
            new("I2C", "APB1", 22, 4, "B10 B10 B10 B10 B10 F1 H4 | B11 B3/9 B9/9 B3 C12 F0 H5"),
            new("I2C", "APB1", 23, 4, "A8 A8 A8 A8 H7 | C9 B4/9 B8/9 B4 H8"),
            new("SPI", "APB2", 12, 5, "A5 B3 | A7 B5 | A6 B4"),
            new("SPI", "APB1", 14, 5, "B13 B10 A9 C7 D3 I1 | B15 C3 C1/7 I3 | B14 C2 I2"),
            new("SPI", "APB1", 15, 6, "C10 B3 B12/7 | C12 B5 B0/7 B2/7 C1/5 D0 D6/5 | C11 B4"),
            new("SPI", "APB2", 13, 5, "E2 E12 B13/6 G11/6 | E6 E14 A1 G13/6 | E5 E13 A11/6 D0 G12/6"),
            new("SPI", "APB2", 20, 6, "B0 E2 E12 F7/5 H6/5 | A10 B8 E6 E14 F9/5 F11/5 | A12 E5 E13 F8/5 H7/5"),
            new("UART", "APB2", 4, 7, "A9 B6 A15 | A10 B7 B3"),
            new("UART", "APB1", 17, 7, "A2 D5 | A3 D6"),
            new("UART", "APB1", 18, 7, "B10 C10 D8 | B11 C11 D9 C5"),
            new("UART", "APB1", 19, 8, "A0 C10 | A1 C11"),
            new("UART", "APB1", 20, 8, "C12 E8 | D2 E7"),
            new("UART", "APB2", 5, 8, "C6 A11 G14 | C7 A12 G9"),
            new("timer 1", "APB2", 0, 1,
                "A8 E9 | A9 E11 | A10 E13 | A11 E14 | A12 E7 | A7 B13 E8 | B0 B14 E10 | B1 B15 E12"),
            new("timer 2", "APB1", 0, 1, "A0 A5 A15 B8 | A1 B3 B9 | A2 B10 | A3 B11 B2 | A0 A5 A15 B8"),
            new("timer 3", "APB1", 1, 2, "A6 B4 C6 | A7 B5 C7 | B0 C8 | B1 C9 | D2"),
            new("timer 4", "APB1", 2, 2, "B6 D12 | B7 D13 | B8 D14 | B9 D15 | E0"),
            new("timer 5", "APB1", 3, 2, "A0 H10 | A1 H11 | A2 H12 | A3 I0"),
            new("timer 8", "APB2", 1, 3, "C6 I5 | C7 I6 | C8 I7 | C9 I2 | A0 I3 | A5 A7 H13 | B0 B14 H14 | B1 B15 H15"),
            new("timer 9", "APB2", 16, 3, "A2 E5 | A3 E6"),
            new("timer 10", "APB2", 17, 3, "B8 F6"),
            new("timer 11", "APB2", 18, 3, "B9 F7"),
            new("timer 12", "APB1", 6, 9, "B14 H6 | B15 H9"),
            new("timer 13", "APB1", 7, 9, "A6 F8"),
            new("timer 14", "APB1", 8, 9, "A7 F9"),
        });

        /// <summary>SWDIO, SWCLK, JTDI, JTDO and NJTRST. An F1 frees them from the last.</summary>
        public IReadOnlyList<PortPin> DebugPins { get; init; } = Pinout.ParseList("PA13-15 PB3-4");

        /// <summary>Whether a timer's input can be set to both polarities at once.</summary>
        public bool CapturesBothEdges { get; init; } = true;

        private static RegisterField Fixed => default;

        public static PinMap Of(string family) =>
            Array.Find(new[] { F0, F1, F3, F4, F7, G0, L0, L4 }, map => map.Family == family)
            ?? new PinMap(family, FirstPortBit: 0, Array.Empty<PinRow>());

        private static RegisterField Remap(int position, int width = 1) => new(F1Afio.Remaps, position, width);
    }
}
