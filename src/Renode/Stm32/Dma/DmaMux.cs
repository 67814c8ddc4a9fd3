using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Logging;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The G0's DMAMUX (RM0444, chapter 11). Input n is the request whose ID is n, and output n is for channel n,
    /// counted from 0 through both controllers. Not emulated: synchronisation and the request generators.
    /// </summary>
    public sealed class DmaMux : RegisterBlock, IGPIOReceiver, INumberedGPIOOutput
    {
        private const int Channels = 12, Inputs = 128;

        [Transient] private uint[]? requests;

        public DmaMux() : base(UsualSize) =>
            Connections = Enumerable.Range(0, Channels).ToDictionary(channel => channel, _ => (IGPIO)new GPIO());

        public IReadOnlyDictionary<int, IGPIO> Connections { get; }

        private uint[] Requests => requests ??= new uint[Inputs];

        public override void Reset()
        {
            base.Reset();
            UpdateOutputs();
        }

        public void OnGPIO(int number, bool value)
        {
            if (number is < 1 or >= Inputs)
            {
                this.Log(LogLevel.Error, "There is no request {0}. Use 1 to {1}.", number, Inputs - 1);
                return;
            }
            Requests[number] = value ? 1u : 0;
            UpdateOutputs();
        }

        private protected override void Write(int offset, uint value)
        {
            if (offset < Channels * sizeof(uint))
            {
                Register(offset) = value;
                UpdateOutputs();
            }
        }

        private protected override void Persist(StateArchive archive) =>
            archive.Values("requests", Requests.AsSpan());

        private void UpdateOutputs()
        {
            for (var channel = 0; channel < Channels; channel++)
            {
                Connections[channel].Set(Requests[Register(channel * sizeof(uint)) % Inputs] != 0);
            }
        }
    }
}
