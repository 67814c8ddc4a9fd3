using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Peripherals.Parts;
using Antmicro.Renode.Peripherals.Video;
using RenodeLcd.Circuit.Parts;
using RenodeLcd.Lcd.Backpacks;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.I2C
{
    /// <summary>A display behind an MCP23017, usually Adafruit's RGB shield at 0x20.</summary>
    public sealed class Mcp23017Lcd : I2cBackpackLcd
    {
        private Shield? keys;

        public Mcp23017Lcd(
            IMachine machine, string? backpack = null, double? busFrequency = null, string? module = null,
            string? size = null, string? controller = null, string? rom = null, double? oscillator = null,
            double? supply = null, bool coldStart = false, Timing timing = Timing.Strict, string? theme = null)
            : base(
                machine, backpack, busFrequency, module, size, controller, rom, oscillator, supply, coldStart, timing,
                theme) => Build();

        /// <summary>One of off, red, green, yellow, blue, violet, teal and white.</summary>
        public string BacklightColor
        {
            get
            {
                using var access = Host.Enter();
                return Chip.BacklightColor;
            }
        }

        private protected override Expander Expander => Expander.Mcp23017;

        private Mcp23017 Chip => (Mcp23017)Backpack;

        private protected override void Build()
        {
            base.Build();
            Chip.Grounded = () => keys?.Grounded ?? 0;
            Machine.PeripheralsChanged += BringKeys;
        }

        // Parts need one of our boards. On any other, the display works and its keys stay up.
        private void BringKeys(IMachine machine, PeripheralsChangedEventArgs change)
        {
            if (change.Peripheral != this)
            {
                return;
            }
            if (keys == null && change.Operation == PeripheralsChangedEventArgs.PeripheralChangeType.NameChanged
                && Chip.Map.HasKeys && machine.SystemBus.GetCPUs().OfType<IWiredCpu>().Any())
            {
                var name = RgbShieldKeys.Description.Name;
                var isTaken = machine.TryGetByName<IPeripheral>($"sysbus.{name}", out _);
                machine.SystemBus.Register(keys = new Shield(machine), NullRegistrationPoint.Instance);
                machine.SetLocalName(keys, isTaken ? $"{machine.GetLocalName(this)}_{name}" : name);
            }
            else if (keys != null && !machine.IsRegistered(this))
            {
                machine.UnregisterFromParent(keys);
                keys = null;
            }
        }
    }
}
