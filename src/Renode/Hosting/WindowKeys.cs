using System;
using System.Collections.Concurrent;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Core;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Peripherals;
using Antmicro.Renode.Peripherals.Analog;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.Input;
using RenodeLcd.Circuit.Keyboard;
using RenodeLcd.Circuit.Parts;
using RenodeLcd.Wiring;

namespace RenodeLcd.Hosting
{
    /// <summary>
    /// Takes the keys of a display's window to the parts. The window's thread only queues them, and so waits for no
    /// lock. They are delivered with the next frame, in virtual time.
    /// </summary>
    internal sealed class WindowKeys
    {
        private const int MostWaiting = 64;

        // In the order of the ladder's inputs.
        private static readonly string[] LadderKeys = { "right", "up", "down", "left", "select" };

        private readonly IMachine machine;
        private readonly IPeripheral display;
        private readonly ConcurrentQueue<(char Key, bool IsDown)> waiting = new();
        private readonly Dictionary<KeyScanCode, char> down = new();
        private Part[] parts = Array.Empty<Part>();
        private KeypadLadder? ladder;
        private ATmega? avr;
        private Typist? typist;
        private string? unloggedLegend;
        private long now;
        private long ladderBusyUntil;

        public WindowKeys(IMachine machine, IPeripheral display) => (this.machine, this.display) = (machine, display);

        /// <summary>Call as the machine starts, when it is whole.</summary>
        public void FindParts()
        {
            var present = MachineBoard.BreadboardOf(machine).Parts;
            if (typist != null && present.SequenceEqual(parts))
            {
                return;
            }
            parts = present.ToArray();
            avr = machine.SystemBus.GetCPUs().OfType<ATmega>().FirstOrDefault();
            ladder = machine.GetPeripheralsOfType<KeypadLadder>().FirstOrDefault();
            var controls = parts.Select(Control.Of);
            typist = new Typist(
                new KeyMap(ladder == null ? controls : controls.Append(new(machine.GetLocalName(ladder), LadderKeys))),
                Operate);
            unloggedLegend = typist.Map.IsEmpty ? null : string.Join("   ", typist.Map.Legend);
        }

        public void Press(KeyScanCode code)
        {
            var isShifted = down.ContainsKey(KeyScanCode.ShiftL) || down.ContainsKey(KeyScanCode.ShiftR);
            // A key keeps its meaning until it comes up, whatever Shift does meanwhile.
            down.TryAdd(code, Spell(code, isShifted));
            if (waiting.Count < MostWaiting)
            {
                waiting.Enqueue((down[code], true));
            }
        }

        public void Release(KeyScanCode code)
        {
            if (down.Remove(code, out var key))
            {
                waiting.Enqueue((key, false));
            }
        }

        /// <summary>Call from a timer of the machine. An STM32's circuit rings its own alarms from one too.</summary>
        public void Deliver()
        {
            if (unloggedLegend is { } legend)
            {
                unloggedLegend = null;
                display.Log(LogLevel.Info, "Keys in the window: {0}", legend);
            }
            if (waiting.IsEmpty)
            {
                return;
            }
            now = (long)machine.ClockSource.CurrentValue.Ticks;
            if (avr == null)
            {
                TypeWaiting();
            }
            else
            {
                avr.Shared.Post(_ => TypeWaiting());
            }
        }

        // Renode's scan codes are places on a US keyboard.
        private static char Spell(KeyScanCode code, bool isShifted) => code switch
        {
            KeyScanCode.Up => KeyMap.Up,
            KeyScanCode.Down => KeyMap.Down,
            KeyScanCode.Left => KeyMap.Left,
            KeyScanCode.Right => KeyMap.Right,
            KeyScanCode.Enter or KeyScanCode.KeypadEnter => KeyMap.Enter,
            >= KeyScanCode.KeypadDivide and <= KeyScanCode.KeypadComma =>
                "/*-+ 1234567890."[code - KeyScanCode.KeypadDivide],
            // Renode has these two names the wrong way round.
            KeyScanCode.OemPeriod => isShifted ? '<' : ',',
            KeyScanCode.OemComma => isShifted ? '>' : '.',
            _ => Enumerable.Range(' ', '~' - ' ' + 1).Select(number => (char)number).FirstOrDefault(character =>
                character.ToKeyScanCodes() is var codes && codes.Length == (isShifted ? 2 : 1) && codes[^1] == code),
        };

        private void TypeWaiting()
        {
            while (waiting.TryDequeue(out var stroke))
            {
                if (stroke.IsDown)
                {
                    typist?.KeyDown(stroke.Key, now);
                }
                else
                {
                    typist?.KeyUp(stroke.Key);
                }
            }
        }

        private long Operate(PartAction action)
        {
            try
            {
                return Array.Find(parts, part => part.Name == action.Part) is { } part
                    ? action.Apply(part)
                    : OperateLadder(action.Verb, Array.IndexOf(LadderKeys, action.Key));
            }
            catch (InputException refusal)
            {
                display.Log(LogLevel.Warning, "{0}", refusal.Message);
                return 0;
            }
        }

        private long OperateLadder(Verb verb, int button)
        {
            if (verb != Verb.Press)
            {
                ladder!.OnGPIO(button, verb == Verb.Hold);
                return 0;
            }
            ladder!.Tap(button);
            ladderBusyUntil = Math.Max(ladderBusyUntil, now) + 2 * KeyedPart.HalfPress;
            return ladderBusyUntil - now;
        }
    }
}
