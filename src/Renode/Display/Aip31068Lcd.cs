using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Lcd.Backpacks;

namespace Antmicro.Renode.Peripherals.I2C
{
    /// <summary>A display whose controller has I2C built in, at 0x3E, as on Grove modules.</summary>
    public sealed class Aip31068Lcd : I2cBackpackLcd
    {
        public Aip31068Lcd(
            IMachine machine, double? busFrequency = null, string? module = null, string? size = null,
            string? controller = null, string? rom = null, double? oscillator = null, double? supply = null,
            bool coldStart = false, Timing timing = Timing.Strict, string? theme = null)
            : base(
                machine, null, busFrequency, module, size, controller
                    ?? RenodeLcd.Lcd.Catalog.ControllerChip.Aip31068.Name, rom,
                oscillator, supply, coldStart, timing, theme) => Build();

        private protected override Expander Expander => Expander.Aip31068;
    }
}
