using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Lcd.Backpacks;

namespace Antmicro.Renode.Peripherals.I2C
{
    /// <summary>A display with an MCP23008 backpack, usually at 0x20.</summary>
    public sealed class Mcp23008Lcd : I2cBackpackLcd
    {
        public Mcp23008Lcd(
            IMachine machine, string? backpack = null, double? busFrequency = null, string? module = null,
            string? size = null, string? controller = null, string? rom = null, double? oscillator = null,
            double? supply = null, bool coldStart = false, Timing timing = Timing.Strict, string? theme = null)
            : base(
                machine, backpack, busFrequency, module, size, controller, rom, oscillator, supply, coldStart, timing,
                theme) => Build();

        private protected override Expander Expander => Expander.Mcp23008;
    }
}
