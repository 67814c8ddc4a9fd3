using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Exceptions;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The G0's EXTI (RM0444, chapter 13), which chooses each line's port itself and has a flag for each kind of edge.
    /// Not emulated: events, and the lines above 15, whose peripherals reach the NVIC directly.
    /// </summary>
    public sealed class G0Exti : RegisterBlock, ILocalGPIOReceiver, INumberedGPIOOutput
    {
        private const int RisingTrigger = 0x00, FallingTrigger = 0x04, SoftwareTrigger = 0x08;
        private const int RisingPending = 0x0C, FallingPending = 0x10, PortSelection = 0x60, InterruptMask = 0x80;
        private const int Lines = 16, Ports = 6;
        private const uint DirectLines = 0xFFF8_0000;

        private readonly PortInput[] inputs;

        [Transient] private uint[]? levels;

        public G0Exti() : base(UsualSize)
        {
            inputs = Enumerable.Range(0, Ports).Select(port => new PortInput(this, port)).ToArray();
            Connections = Enumerable.Range(0, Lines).ToDictionary(line => line, _ => (IGPIO)new GPIO());
            Reset();
        }

        public IReadOnlyDictionary<int, IGPIO> Connections { get; }

        private uint[] Levels => levels ??= new uint[Ports];

        public IGPIOReceiver GetLocalReceiver(int index) => index is >= 0 and < Ports
            ? inputs[index]
            : throw new RecoverableException($"There is no port {index}. Give 0 for port A, up to {Ports - 1} for F.");

        public override void Reset()
        {
            base.Reset();
            Register(InterruptMask) = DirectLines;
            UpdateInterrupts();
        }

        private protected override void Write(int offset, uint value)
        {
            if (offset == SoftwareTrigger)
            {
                Register(RisingPending) |= value;
            }
            else
            {
                Register(offset) = offset is RisingPending or FallingPending ? Register(offset) & ~value : value;
            }
            UpdateInterrupts();
        }

        private protected override void Persist(StateArchive archive) => archive.Values<uint>("levels", Levels);

        private void OnPin(int port, int line, bool level)
        {
            var bit = 1u << line;
            if (line is < 0 or >= Lines || ((Levels[port] & bit) != 0) == level)
            {
                return;
            }
            Levels[port] ^= bit;
            if (Get(new RegisterField(PortSelection + line / 4 * 4, line % 4 * 8, 8)) == port)
            {
                Register(level ? RisingPending : FallingPending) |=
                    Register(level ? RisingTrigger : FallingTrigger) & bit;
                UpdateInterrupts();
            }
        }

        private void UpdateInterrupts()
        {
            var raised = (Register(RisingPending) | Register(FallingPending)) & Register(InterruptMask);
            for (var line = 0; line < Lines; line++)
            {
                Connections[line].Set((raised >> line & 1) != 0);
            }
        }

        internal sealed class PortInput : IGPIOReceiver
        {
            private readonly G0Exti exti;
            private readonly int port;

            public PortInput(G0Exti exti, int port) => (this.exti, this.port) = (exti, port);

            public void OnGPIO(int number, bool value) => exti.OnPin(port, number, value);

            // The levels belong to the port, which reports their changes.
            public void Reset()
            {
            }
        }
    }
}
