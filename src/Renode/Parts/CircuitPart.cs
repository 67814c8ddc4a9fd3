using System;
using System.Globalization;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using RenodeLcd;
using RenodeLcd.Circuit.Parts;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Parts
{
    /// <summary>
    /// What any part is in Renode. It goes onto its wires once it has its name, which is after the board's ports have.
    /// </summary>
    public abstract class CircuitPart : IPeripheral
    {
        private readonly IMachine machine;
        private readonly string description;
        private byte[]? savedState;

        [Transient] private Part? part;

        private protected CircuitPart(IMachine machine, string kind, params (string Key, object? Value)[] settings)
        {
            this.machine = machine;
            description = string.Join(',', settings.Where(each => each.Value != null)
                .Select(each => FormattableString.Invariant($"{each.Key}={each.Value}")).Prepend(kind));
            machine.PeripheralsChanged += FollowRegistration;
        }

        private protected Part? Part => part;

        private protected virtual PartDescription Description => PartDescription.Parse(description);

        /// <summary>Down for 100 ms and up for 100 ms of virtual time, after any earlier presses.</summary>
        public void Press(string? key = null) => Operate(new PartAction(Verb.Press, "", key));

        public void Hold(string? key = null) => Operate(new PartAction(Verb.Hold, "", key));

        public void Release(string? key = null) => Operate(new PartAction(Verb.Release, "", key));

        /// <summary>Positive is clockwise.</summary>
        public void Turn(int detents) =>
            Operate(new PartAction(Verb.Turn, "", Value: detents.ToString(CultureInfo.InvariantCulture)));

        public void Set(string key, string value) => Operate(new PartAction(Verb.Set, "", key, value));

        public void Set(string key, double value) => Set(key, value.ToString(CultureInfo.InvariantCulture));

        /// <summary>A part is not on the chip's reset line.</summary>
        public void Reset()
        {
        }

        /// <summary>Returns how long it will take.</summary>
        internal long Operate(PartAction action)
        {
            var duration = 0L;
            Use(() => duration = action.Apply(part!));
            return duration;
        }

        private void Use(Action action)
        {
            try
            {
                MachineBoard.CpuOf(machine).UseCircuit(action);
            }
            catch (InputException mistake)
            {
                throw new RecoverableException(PlainText.Of(mistake.Message));
            }
        }

        private void PlugIn() => part = MachineBoard.BreadboardOf(machine)
            .Add(Description with { Name = machine.GetLocalName(this) });

        private void FollowRegistration(IMachine changed, PeripheralsChangedEventArgs change)
        {
            if (change.Peripheral != this)
            {
                return;
            }
            if (part == null && change.Operation == PeripheralsChangedEventArgs.PeripheralChangeType.NameChanged)
            {
                Use(PlugIn);
            }
            else if (part != null && !machine.IsRegistered(this))
            {
                Use(() => MachineBoard.BreadboardOf(machine).Remove(part));
                part = null;
            }
        }

        [PreSerialization]
        private void Save() => savedState = part == null ? null : StateArchive.Save(part);

        [LatePostDeserialization]
        private void Restore()
        {
            machine.PeripheralsChanged += FollowRegistration;
            if (savedState != null)
            {
                MachineBoard.CpuOf(machine).Timeline.Quietly(() =>
                {
                    PlugIn();
                    StateArchive.Restore(part!, savedState);
                });
            }
        }
    }
}
