using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Renode.Logging;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// One peripheral's signals, on whichever pins the firmware has sent them to. Bit n of every mask is signal n of
    /// its <see cref="PinRow"/>.
    /// </summary>
    internal sealed class PeripheralPins : IPersistent
    {
        private readonly GatedPeripheral owner;
        private readonly List<(uint Signal, GpioPort Port, int Pin)> routes = new();
        private PinRow? row;
        private uint outputs;
        private uint inputs;
        private uint watchedInputs;
        private uint levels;
        private uint routed;
        private uint connected;
        private uint seenInputs;
        private bool hasWarned;

        public PeripheralPins(GatedPeripheral owner) => this.owner = owner;

        public PinRow? Row => row ??= Chip.RowOf(owner);

        /// <summary>The signals whose pins lead somewhere. No others need move bit by bit.</summary>
        public uint Attached
        {
            get
            {
                var attached = connected;
                foreach (var (signal, port, pin) in routes)
                {
                    attached |= port.Wires[pin].IsAttached ? signal : 0;
                }
                return attached;
            }
        }

        public uint InputLevels
        {
            get
            {
                var high = 0u;
                foreach (var (signal, port, pin) in routes)
                {
                    high |= port.Wires[pin].IsHigh ? signal & inputs : 0;
                }
                return high;
            }
        }

        private ChipPins Chip => owner.ChipPins;

        /// <summary>Says which signals are in use, and sets the outputs.</summary>
        /// <param name="watched">The inputs whose edges go to <see cref="GatedPeripheral.OnInputEdges"/>.</param>
        public void Use(uint newOutputs, uint newLevels, uint newInputs = 0, uint watched = 0)
        {
            if ((newOutputs, newInputs, watched) != (outputs, inputs, watchedInputs))
            {
                (outputs, levels, inputs, watchedInputs) = (newOutputs, newLevels, newInputs, watched);
                Chip.Route();
            }
            else if (((levels ^ newLevels) & outputs) is not 0 and var changed)
            {
                levels = newLevels;
                foreach (var (signal, port, pin) in routes)
                {
                    if ((signal & changed) != 0)
                    {
                        port.SetFunctionLevel(pin, (levels & signal) != 0);
                    }
                }
            }
        }

        /// <summary>On a chip, nothing would come out.</summary>
        public void WarnUnlessRouted(uint signals, string names)
        {
            if (hasWarned || (routed & signals) == signals || Row == null)
            {
                return;
            }
            hasWarned = true;
            var choices = Row.Signals.Where((_, index) => (signals >> index & 1) != 0)
                .Select(pins => pins.FirstOrDefault(pin => Row.Remap != null && IsRemappedTo(pin)) ?? pins[0]).ToList();
            owner.Log(LogLevel.Warning,
                "No pin is set up for {0}, so a real chip would send nothing. Put {1} in {2}.", names,
                string.Join(" and ", choices.Select(choice => choice.Pin)),
                Row.Remap != null ? "alternate-function output mode, or check AFIO_MAPR"
                    : $"alternate-function mode with AF{choices[0].Selector}, or use its other pins");
        }

        public bool Claims(PinChoice choice) =>
            Row!.Signals.Where((_, index) => ((outputs | inputs) >> index & 1) != 0).Any(pins => pins.Contains(choice));

        public void Route()
        {
            routes.Clear();
            routed = connected = 0;
            for (var index = 0; (outputs | inputs) >> index != 0 && index < Row!.Signals.Length; index++)
            {
                if (((outputs | inputs) >> index & 1) != 0)
                {
                    Array.ForEach(Row.Signals[index], choice => Route(1u << index, choice));
                }
            }
            seenInputs = InputLevels;
        }

        public void EndRouting()
        {
            if (outputs != 0)
            {
                owner.OnPinsRouted();
            }
        }

        public void NoteEdge()
        {
            if (watchedInputs != 0 && ((InputLevels ^ seenInputs) & watchedInputs) is not 0 and var edges)
            {
                seenInputs ^= edges;
                owner.OnInputEdges(edges, seenInputs);
            }
        }

        /// <summary>For levels that came from a snapshot, and so had no edges.</summary>
        public void ForgetEdges() => seenInputs = InputLevels;

        public void Persist(StateArchive archive)
        {
            archive.Value("outputs", ref outputs);
            archive.Value("inputs", ref inputs);
            archive.Value("watchedInputs", ref watchedInputs);
            archive.Value("levels", ref levels);
            archive.Value("hasWarned", ref hasWarned);
        }

        private bool IsRemappedTo(PinChoice choice) =>
            Chip.Afio is not { } afio || afio.Get(Row!.Remap!.Value) == choice.Selector;

        // An F1's peripheral hears its pin in any mode, and takes it only as an output.
        private void Route(uint signal, PinChoice choice)
        {
            var pin = choice.Pin.Number;
            if (Chip.PortOf(choice.Pin) is not { } port
                || !(Row!.Remap != null ? IsRemappedTo(choice) : port.FunctionOf(pin) == choice.Selector)
                || (choice.Yields && Chip.IsClaimed(choice)))
            {
                return;
            }
            var isOutput = (outputs & signal) != 0;
            if (port.IsFreeForFunction(pin) && (isOutput || Row.Remap == null))
            {
                port.GiveToFunction(pin, Row.Owner, isOutput ? (levels & signal) != 0 : null);
            }
            else if (isOutput)
            {
                return;
            }
            if ((watchedInputs & signal) != 0)
            {
                port.Watch(pin);
            }
            routes.Add((signal, port, pin));
            routed |= signal;
            connected |= port.IsConnected(pin) ? signal : 0;
        }
    }
}
