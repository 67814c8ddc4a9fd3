using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using RenodeLcd.Lcd.Bus;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Video
{
    /// <summary>An HD44780 or KS0066 module on GPIO. Its inputs are the pin numbers of the module's header.</summary>
    public sealed class CharacterLcd : CharacterDisplay, IGPIOReceiver
    {
        private const string Inputs = "The inputs are the header's pin numbers: RS 4, R/W 5, E 6, DB0-DB7 7-14, "
            + "backlight 15, its anode 16 on a KS0070B-1602, and E2 17 on a 40x4.";

        [Transient] private Harness harness = null!;
        [Transient] private Pins header;
        [Transient] private HashSet<int> refusedInputs = null!;

        public CharacterLcd(
            IMachine machine, string? module = null, string? size = null, string? controller = null, string? rom = null,
            double? oscillator = null, double? supply = null, bool coldStart = false, Timing timing = Timing.Strict,
            string? theme = null)
            : base(machine, module, size, controller, rom, oscillator, supply, coldStart, timing, theme) => Build();

        internal override string? WiringFault
        {
            get
            {
                var missing = HeaderPin.RequiredFor(Host.Display.Spec.Layout) & ~Host.Display.Wires.Wired;
                return missing == Pins.None ? null
                    : $"Nothing is wired to {HeaderPin.NamesOf(missing)}, so firmware cannot drive the display. "
                        + $"Connect a port's pin to each, as in '1 -> lcd@{HeaderPin.In(missing).First().Number}'. "
                        + Inputs;
            }
        }

        public void OnGPIO(int number, bool value)
        {
            if (number is >= 0 and < 32 && header.HasAny((Pins)(1u << number)))
            {
                harness.Receive((Pins)(1u << number), value);
            }
            // Renode keeps a connection that was refused, and firmware that toggles it must not stop the CPU.
            else if (refusedInputs.Add(number) && Host.Clock.RunningCpu == null)
            {
                throw new ConstructionException(
                    $"A {Host.Display.Spec.Layout.Name} display has no input {number}. {Inputs}");
            }
        }

        private protected override void Build()
        {
            base.Build();
            Construct(() =>
            {
                Host.Display.Spec.CheckInterface(isBuiltInI2c: false);
                return this;
            });
            harness = new Harness(Host, Machine, this);
            header = HeaderPin.RequiredFor(Host.Display.Spec.Layout) | Pins.RW | Pins.LowData | Pins.Backlight
                | (Host.Display.Spec.Module.HasAnodeOn16 ? Pins.Backlight16 : Pins.None);
            refusedInputs = new HashSet<int>();
        }

        private protected override void Attach()
        {
            base.Attach();
            harness.Trace();
        }

        private protected override void Detach() => harness.Detach();

        private protected override void CyclePower()
        {
            Change((display, time) => display.PowerCycle(time));
            harness.Answer();
        }
    }
}
