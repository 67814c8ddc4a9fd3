using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Peripherals.Miscellaneous;
using RenodeLcd.Circuit;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // The pins that a peripheral or the debug port has taken. ChipPins hands them out.
    public abstract partial class GpioPort
    {
        // Much firmware frees the pins just after it has configured them.
        private const long NanosecondsToFreeDebugPins = 10_000_000;

        [Transient] private uint debugPins;
        [Transient] private uint functionOutputs;
        [Transient] private uint functionLevels;
        [Transient] private uint watchedPins;
        [Transient] private bool hasWarnedOfDebugPins;

        // Suites compare the whole of an F1's IDR, and expect 0 from pins with nothing on them.
        private uint PulledDebugPins => ChipPins.Afio == null ? debugPins : 0;

        /// <summary>The debug pins that would be outputs, if the F1's AFIO let go of them.</summary>
        private uint LostOutputs => ChipPins.Afio == null ? 0 : debugPins & (modes.Outputs | modes.Alternate);

        private PortAdvice Advice => new(
            "enable the port's clock, and then set the pin's mode",
            this is F1GpioPort
                ? "enable the AFIO's clock and set SWJ_CFG in AFIO_MAPR to 2, which frees PA15, PB3 and PB4"
                : "make the pin an output in MODER");

        /// <summary>The number of the pin's alternate function, if it is in one and they have numbers.</summary>
        internal virtual int? FunctionOf(int pin) => null;

        internal bool IsFreeForFunction(int pin) => ((modes.Alternate & ~debugPins) >> pin & 1) != 0;

        /// <summary>Whether one of Renode's connections leads from the pin to anything but the EXTI.</summary>
        internal bool IsConnected(int pin) => Connections[pin].Endpoints.Any(end =>
            end.Receiver is not G0Exti.PortInput && end.Receiver.GetType().DeclaringType != typeof(STM32_SYSCFG));

        internal void BeginRouting()
        {
            for (var pin = 0; pin < PinCount; pin++)
            {
                Wires[pin].Owner = null;
            }
            debugPins = functionOutputs = functionLevels = watchedPins = 0;
        }

        internal void GiveToDebugger(int pin)
        {
            Wires[pin].Owner = PinOwners.Jtag;
            debugPins |= 1u << pin;
        }

        /// <param name="level">Null for an input.</param>
        internal void GiveToFunction(int pin, string owner, bool? level)
        {
            Wires[pin].Owner = owner;
            functionOutputs |= level != null ? 1u << pin : 0;
            functionLevels |= level == true ? 1u << pin : 0;
        }

        internal void Watch(int pin) => watchedPins |= 1u << pin;

        internal void SetFunctionLevel(int pin, bool level)
        {
            functionLevels = level ? functionLevels | 1u << pin : functionLevels & ~(1u << pin);
            UpdatePins();
        }

        /// <summary>After a write to any register that configures pins.</summary>
        private protected void Reconfigure(bool functionsChanged = false)
        {
            var before = modes.Alternate;
            modes = DecodeModes();
            if (functionsChanged || modes.Alternate != before)
            {
                ChipPins.Route();
            }
            else
            {
                UpdatePins();
            }
            if (LostOutputs != 0 && !hasWarnedOfDebugPins && AlarmTime == ClockBranch.Never)
            {
                AlarmTime = Cpu.Now + NanosecondsToFreeDebugPins;
            }
        }

        private protected override void OnAlarm(long time)
        {
            if (LostOutputs != 0)
            {
                hasWarnedOfDebugPins = true;
                this.Log(LogLevel.Warning,
                    "JTAG has {0}, so the output set up there does nothing. Enable the AFIO's clock and set SWJ_CFG in "
                    + "AFIO_MAPR: 2 frees PA15, PB3 and PB4, and 4 also frees PA13 and PA14.",
                    string.Join(", ", PortPin.In(ChipPins.LetterOf(this), LostOutputs)));
            }
        }
    }
}
