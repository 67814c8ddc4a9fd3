using System;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Peripherals.Bus;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// 32-bit registers that take accesses of any width and go into snapshots by name. Serialised fields of derived
    /// classes hold configuration only; their state is transient, and is listed in <see cref="Persist"/>.
    /// </summary>
    public abstract class RegisterBlock
        : IBytePeripheral, IWordPeripheral, IDoubleWordPeripheral, IKnownSize, IPersistent
    {
        private protected const int UsualSize = 0x400;

        private readonly int size;
        private byte[]? snapshot;

        [Transient] private uint[] words;

        private protected RegisterBlock(int size)
        {
            this.size = size;
            words = new uint[size / sizeof(uint)];
        }

        public long Size => size;

        [field: Transient]
        internal BusAccessCounter? AccessCounter { get; set; }

        public virtual void Reset() => Array.Clear(words);

        public byte ReadByte(long offset) => (byte)ReadDoubleWord(offset);

        public ushort ReadWord(long offset) => (ushort)ReadDoubleWord(offset);

        public uint ReadDoubleWord(long offset)
        {
            AccessCounter?.Add();
            return Contains(offset) && AcceptRead() ? Read(Align(offset)) >> LaneShift(offset) : 0;
        }

        public void WriteByte(long offset, byte value) => WriteLanes(offset, value, byte.MaxValue);

        public void WriteWord(long offset, ushort value) => WriteLanes(offset, value, ushort.MaxValue);

        public void WriteDoubleWord(long offset, uint value) => WriteLanes(offset, value, uint.MaxValue);

        void IPersistent.Persist(StateArchive archive)
        {
            archive.Values("registers", words.AsSpan());
            Persist(archive);
        }

        internal int Get(RegisterField field) => (int)((Register(field.Register) & field.Mask) >> field.Position);

        /// <summary>The stored value, without the side effects of an access.</summary>
        private protected ref uint Register(int offset) => ref words[offset / sizeof(uint)];

        private protected bool IsSet(int offset, uint flags) => (Register(offset) & flags) != 0;

        private protected void SetFlags(int offset, uint flags, bool value) =>
            Register(offset) = value ? Register(offset) | flags : Register(offset) & ~flags;

        private protected virtual uint Read(int offset) => Register(offset);

        private protected virtual void Write(int offset, uint value) => Register(offset) = value;

        private protected virtual bool AcceptRead() => true;

        private protected virtual bool AcceptWrite() => true;

        private protected virtual void Persist(StateArchive archive)
        {
        }

        private static int Align(long offset) => (int)offset & ~3;

        private static int LaneShift(long offset) => ((int)offset & 3) * 8;

        private bool Contains(long offset) => offset >= 0 && offset < size;

        private void WriteLanes(long offset, uint value, uint lanes)
        {
            AccessCounter?.Add();
            if (Contains(offset) && AcceptWrite())
            {
                var shift = LaneShift(offset);
                Write(Align(offset), (Register(Align(offset)) & ~(lanes << shift)) | (value << shift));
            }
        }

        [PreSerialization]
        internal void SaveState() => snapshot = StateArchive.Save(this);

        [PostDeserialization]
        internal void RestoreState()
        {
            words = new uint[size / sizeof(uint)];
            StateArchive.Restore(this, snapshot!);
        }
    }
}
