using System;
using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Renode.Core;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Peripherals.UART;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// A DMA controller that moves one item for each request, where Renode's own send a whole buffer at once. Output n
    /// is the interrupt of stream n, counted from 0. Input n is its request where that is fixed. Where a stream
    /// selects, the input is 16 × stream + selection, or on the F4 8 × stream + selection. Not emulated: priorities,
    /// double buffers, the FIFO and errors.
    /// </summary>
    public sealed class Dma : GatedPeripheral, IGPIOReceiver, INumberedGPIOOutput
    {
        private const int Control = 0x0, Remaining = 0x4, PeripheralAddress = 0x8, MemoryAddress = 0xC;
        private const uint Enable = 1 << 0;
        private const int MostStreams = 8;

        [Transient] private DmaLayout? layout;
        [Transient] private uint[]? lengths;
        [Transient] private UInt128[]? heardRequests;
        [Transient] private UInt128 requests;
        [Transient] private UInt128 unservedRequests;
        [Transient] private uint streamsWithUsedCount;
        [Transient] private bool isServing;

        public Dma(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit) =>
            Connections = Enumerable.Range(0, Streams).ToDictionary(stream => stream, _ => (IGPIO)new GPIO());

        public IReadOnlyDictionary<int, IGPIO> Connections { get; }

        private DmaLayout Layout => layout ??= DmaLayout.Of(Rcc.Family.Name);

        private uint[] Lengths => lengths ??= new uint[MostStreams];

        private int Streams => Layout.Flags.Length;

        public override void Reset()
        {
            base.Reset();
            streamsWithUsedCount = 0;
            heardRequests = null;
            UpdateInterrupts();
        }

        public void OnGPIO(int number, bool value)
        {
            var inputs = Streams * Layout.RequestsPerStream + Layout.Movable.Length;
            if (number < 0 || number >= inputs)
            {
                this.Log(LogLevel.Error, "There is no request input {0}. Use 0 to {1}.", number, inputs - 1);
                return;
            }

            var request = UInt128.One << number;
            requests = value ? requests | request : requests & ~request;
            unservedRequests = value ? unservedRequests | request : unservedRequests & ~request;
            Serve();
        }

        private protected override void Resume(long now, long pause) => Serve();

        private protected override void Write(int offset, uint value)
        {
            var stream = Math.DivRem(offset - Layout.FirstStream, Layout.StreamSize, out var register);
            if (offset < Layout.FirstStream)
            {
                ClearFlags(offset - Layout.ClearDistance, value);
            }
            else if (offset == Layout.SelectionRegister)
            {
                Register(offset) = value;
                heardRequests = null;
                Serve();
            }
            else if (stream < Streams && register == Control)
            {
                WriteControl(stream, value);
            }
            else if (stream < Streams && !Has(stream, Enable))
            {
                Register(offset) = register == Remaining ? (ushort)value : value;
                streamsWithUsedCount &= register == Remaining ? ~(1u << stream) : uint.MaxValue;
            }
            UpdateInterrupts();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Values("lengths", Lengths.AsSpan());
            Persist(archive, "requests", ref requests);
            Persist(archive, "unservedRequests", ref unservedRequests);
            archive.Value("streamsWithUsedCount", ref streamsWithUsedCount);
        }

        private static void Persist(StateArchive archive, string name, ref UInt128 lines)
        {
            var (high, low) = ((ulong)(lines >> 64), (ulong)lines);
            archive.Value(name, ref low);
            archive.Value($"{name}High", ref high);
            lines = new UInt128(high, low);
        }

        private ref uint Setting(int stream, int register) =>
            ref Register(Layout.FirstStream + stream * Layout.StreamSize + register);

        private bool Has(int stream, uint option) => (Setting(stream, Control) & option) != 0;

        private bool IsActive(int stream) => IsClocked && Has(stream, Enable) && Setting(stream, Remaining) > 0;

        private UInt128 RequestOf(int stream)
        {
            ref var heard = ref (heardRequests ??= new UInt128[MostStreams])[stream];
            return heard != 0 ? heard : heard = FindRequests(stream);
        }

        private UInt128 FindRequests(int stream)
        {
            var setting = Layout.SelectionRegister is int selections
                ? Register(selections) >> (4 * stream)
                : Setting(stream, Control) >> Layout.RequestPosition;
            var selection = (int)setting & (Layout.RequestsPerStream - 1);
            var lines = UInt128.One << (stream * Layout.RequestsPerStream + selection);
            for (var index = 0; selection == 0 && index < Layout.Movable.Length; index++)
            {
                var (field, channels) = Layout.Movable[index];
                var remaps = Cpu.Bus.ReadDoubleWord(MovableRequest.Syscfg + (uint)field.Register);
                if (channels[(remaps & field.Mask) >> field.Position] == stream + 1)
                {
                    lines |= UInt128.One << (Streams * Layout.RequestsPerStream + index);
                }
            }
            return lines;
        }

        private int SizeAt(int stream, int position) =>
            Math.Min(1 << (int)(Setting(stream, Control) >> position & 3), sizeof(uint));

        private void ClearFlags(int status, uint bits)
        {
            foreach (var flags in Layout.Flags.Where(flags => flags.Register == status))
            {
                var clearsAll = (bits >> flags.Position & Layout.AnyFlag) != 0;
                Register(status) &= ~(clearsAll ? flags.Mask : bits & flags.Mask);
            }
        }

        private void WriteControl(int stream, uint value)
        {
            var wasEnabled = Has(stream, Enable);
            Setting(stream, Control) = value;
            heardRequests?.AsSpan(stream, 1).Clear();
            if (!wasEnabled && Has(stream, Enable))
            {
                Start(stream);
            }
            else if (wasEnabled && !Has(stream, Enable) && Layout.CompletesWhenDisabled)
            {
                Raise(stream, Layout.CompleteFlag);
            }
        }

        private void Start(int stream)
        {
            if (Layout.ReloadsWhenEnabled && (streamsWithUsedCount >> stream & 1) != 0)
            {
                Setting(stream, Remaining) = Lengths[stream];
            }
            streamsWithUsedCount |= 1u << stream;
            Lengths[stream] = Setting(stream, Remaining);
            unservedRequests |= requests & RequestOf(stream);

            // Renode's own UARTs, which older snapshots hold, are always ready and have no request line to say so.
            var target = Cpu.Bus.WhatPeripheralIsAt(Setting(stream, PeripheralAddress));
            var needsNoRequest = Has(stream, Layout.MemoryToMemory)
                || (Has(stream, Layout.FromMemory) && target is IUART and not Usart);
            Serve(burstStream: needsNoRequest ? stream : null);
        }

        // A transfer makes its peripheral ask again, and might even write to this controller: neither may recurse.
        private void Serve(int? burstStream = null)
        {
            if (isServing)
            {
                return;
            }

            isServing = true;
            if (burstStream is int burst)
            {
                for (var items = Lengths[burst]; items > 0 && IsActive(burst); items--)
                {
                    Transfer(burst);
                }
            }
            for (var budget = ushort.MaxValue; budget > 0 && FindRequestedStream() is int stream; budget--)
            {
                unservedRequests &= ~RequestOf(stream);
                Transfer(stream);
            }
            isServing = false;
            UpdateInterrupts();
        }

        private int? FindRequestedStream()
        {
            for (var stream = 0; stream < Streams; stream++)
            {
                if (IsActive(stream) && (unservedRequests & RequestOf(stream)) != 0)
                {
                    return stream;
                }
            }
            return null;
        }

        private void Transfer(int stream)
        {
            var index = Lengths[stream] - Setting(stream, Remaining);
            var peripheral = Locate(PeripheralAddress, Layout.PeripheralSizePosition, Layout.PeripheralIncrement);
            var memory = Locate(MemoryAddress, Layout.MemorySizePosition, Layout.MemoryIncrement);
            var (source, destination) = Has(stream, Layout.FromMemory) ? (memory, peripheral) : (peripheral, memory);
            CountItem(stream);
            Store(destination.Address, destination.Size, Load(source.Address, source.Size));

            (uint Address, int Size) Locate(int register, int sizePosition, uint increment)
            {
                var size = SizeAt(stream, sizePosition);
                var start = Setting(stream, register) & (uint)-size;
                return (start + (Has(stream, increment) ? index * (uint)size : 0), size);
            }
        }

        private void CountItem(int stream)
        {
            var remaining = --Setting(stream, Remaining);
            Raise(stream, (remaining == Lengths[stream] / 2 ? Layout.HalfFlag : 0)
                | (remaining == 0 ? Layout.CompleteFlag : 0));
            if (remaining == 0 && Has(stream, Layout.Circular))
            {
                Setting(stream, Remaining) = Lengths[stream];
            }
            else if (remaining == 0 && Layout.DisablesWhenComplete)
            {
                Setting(stream, Control) &= ~Enable;
            }
        }

        private void Raise(int stream, uint raised)
        {
            var flags = Layout.Flags[stream];
            Register(flags.Register) |= raised == 0 ? 0 : (raised | Layout.AnyFlag) << flags.Position;
        }

        private uint Load(uint address, int size) => size switch
        {
            sizeof(byte) => Cpu.Bus.ReadByte(address),
            sizeof(ushort) => Cpu.Bus.ReadWord(address),
            _ => Cpu.Bus.ReadDoubleWord(address),
        };

        private void Store(uint address, int size, uint value)
        {
            switch (size)
            {
                case sizeof(byte):
                    Cpu.Bus.WriteByte(address, (byte)value);
                    break;
                case sizeof(ushort):
                    Cpu.Bus.WriteWord(address, (ushort)value);
                    break;
                default:
                    Cpu.Bus.WriteDoubleWord(address, value);
                    break;
            }
        }

        private void UpdateInterrupts()
        {
            for (var stream = 0; stream < Streams; stream++)
            {
                var enabled = (Has(stream, Layout.CompleteInterrupt) ? Layout.CompleteFlag : 0)
                    | (Has(stream, Layout.HalfInterrupt) ? Layout.HalfFlag : 0);
                Connections[stream].Set(IsSet(Layout.Flags[stream].Register, enabled << Layout.Flags[stream].Position));
            }
        }
    }
}
