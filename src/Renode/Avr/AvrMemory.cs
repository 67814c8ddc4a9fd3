using System;
using Antmicro.Renode.Logging;
using Antmicro.Renode.Peripherals.CPU;

namespace Antmicro.Renode.Peripherals.Memory
{
    public enum AvrMemoryKind
    {
        Flash,

        /// <summary>The registers, the I/O registers and SRAM.</summary>
        Data,
        Eeprom,

        /// <summary>Low, high and extended. A change resets the chip.</summary>
        Fuses,
    }

    /// <summary>
    /// Shows one of an AVR's memories on the system bus, for loaders, the monitor and GDB. The CPU does not go through
    /// the bus. Reading has no side effects; writing an I/O register acts as the firmware's write would.
    /// </summary>
    public sealed class AvrMemory : IMemory
    {
        private readonly ATmega cpu;
        private readonly AvrMemoryKind kind;

        public AvrMemory(ATmega cpu, AvrMemoryKind kind) => (this.cpu, this.kind) = (cpu, kind);

        public long Size => kind switch
        {
            AvrMemoryKind.Flash => cpu.Core.Chip.FlashBytes,
            AvrMemoryKind.Data => cpu.Core.Chip.SramEnd + 1,
            AvrMemoryKind.Fuses => cpu.Core.Chip.FuseBytes,
            _ => cpu.Core.Chip.Eeprom.Bytes,
        };

        public byte ReadByte(long offset) => ReadBytes(offset, sizeof(byte))[0];

        public ushort ReadWord(long offset) => BitConverter.ToUInt16(ReadBytes(offset, sizeof(ushort)));

        public uint ReadDoubleWord(long offset) => BitConverter.ToUInt32(ReadBytes(offset, sizeof(uint)));

        public ulong ReadQuadWord(long offset) => BitConverter.ToUInt64(ReadBytes(offset, sizeof(ulong)));

        public void WriteByte(long offset, byte value) => Write(offset, new[] { value });

        public void WriteWord(long offset, ushort value) => Write(offset, BitConverter.GetBytes(value));

        public void WriteDoubleWord(long offset, uint value) => Write(offset, BitConverter.GetBytes(value));

        public void WriteQuadWord(long offset, ulong value) => Write(offset, BitConverter.GetBytes(value));

        public byte[] ReadBytes(long offset, int count, IPeripheral? context = null)
        {
            var bytes = new byte[count];
            if (!CheckRange(offset, count))
            {
                return bytes;
            }

            using var access = cpu.Shared.Enter();
            for (var index = 0; index < count; index++)
            {
                var address = (int)offset + index;
                bytes[index] = kind switch
                {
                    AvrMemoryKind.Flash => cpu.Core.Flash.ReadByte(address),
                    AvrMemoryKind.Data => cpu.Core.Cpu.Peek(address),
                    AvrMemoryKind.Fuses => cpu.Core.Fuses[address],
                    _ => cpu.Core.Eeprom.Cells[address],
                };
            }
            return bytes;
        }

        public void WriteBytes(long offset, byte[] array, int startingIndex, int count, IPeripheral? context = null) =>
            Write(offset, array.AsSpan(startingIndex, count));

        /// <summary>The contents stay, as on the chip.</summary>
        public void Reset()
        {
        }

        private void Write(long offset, ReadOnlySpan<byte> bytes)
        {
            if (!CheckRange(offset, bytes.Length))
            {
                return;
            }

            using var access = cpu.Shared.Enter();
            switch (kind)
            {
                case AvrMemoryKind.Flash:
                    cpu.Core.Flash.Write((int)offset, bytes);
                    break;
                case AvrMemoryKind.Data:
                    for (var index = 0; index < bytes.Length; index++)
                    {
                        cpu.Core.Cpu.Poke((int)offset + index, bytes[index]);
                    }
                    break;
                case AvrMemoryKind.Fuses:
                    cpu.Core.Fuses.Load((int)offset, bytes);
                    break;
                default:
                    bytes.CopyTo(cpu.Core.Eeprom.Cells.Slice((int)offset));
                    break;
            }
        }

        private bool CheckRange(long offset, int count)
        {
            var isInside = offset >= 0 && offset <= Size - count;
            if (!isInside)
            {
                this.Log(LogLevel.Error, "{0} bytes at 0x{1:X} do not fit in 0x{2:X} bytes.", count, offset, Size);
            }
            return isInside;
        }
    }
}
