using Antmicro.Renode.Core;
using RenodeLcd.Circuit.Parts;

namespace Antmicro.Renode.Peripherals.Parts
{
    /// <summary>The keys of Adafruit's RGB shield. Its display adds them to the machine.</summary>
    public sealed class Shield : CircuitPart
    {
        internal Shield(IMachine machine) : base(machine, RgbShieldKeys.Description.Name)
        {
        }

        internal int Grounded => (Part as RgbShieldKeys)?.Grounded ?? 0;

        private protected override PartDescription Description => RgbShieldKeys.Description;
    }
}
