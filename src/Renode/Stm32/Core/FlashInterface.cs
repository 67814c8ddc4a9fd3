using Antmicro.Migrant;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Logging;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// The flash's registers where Renode has no model of them: wait states, and the lock with its two keys. The flash
    /// is never busy and takes any write. Not emulated: erasing, since pages differ within a family, and option bytes.
    /// </summary>
    public sealed class FlashInterface : RegisterBlock
    {
        private const int AccessControl = 0x00;
        private const uint PrefetchEnable = 1 << 4, PrefetchStatus = 1 << 5;
        private const uint FirstKey = 0x4567_0123, SecondKey = 0xCDEF_89AB;

        private readonly Rcc rcc;

        [Transient] private bool hasWarned;

        public FlashInterface(Rcc rcc) : base(UsualSize)
        {
            this.rcc = rcc;
            Reset();
        }

        private Layout Map => rcc.Family.Name switch
        {
            "F0" or "F1" or "F3" => new(Key: 0x04, Lock: 1 << 7, Start: 1 << 6, ShowsPrefetch: true),
            "F4" or "F7" => new(Key: 0x04, Lock: 1u << 31, Start: 1 << 16, ShowsPrefetch: false),
            "G0" or "L4" => new(Key: 0x08, Lock: 1u << 31, Start: 1 << 16, ShowsPrefetch: false),
            var other => throw new ConstructionException(
                $"The {other}'s flash has other registers. Use one of Renode's flash controllers."),
        };

        private int Status => Map.Key + 0x8;

        private int Control => Map.Key + 0xC;

        public override void Reset()
        {
            base.Reset();
            Register(Control) = Map.Lock;
        }

        private protected override uint Read(int offset) => offset == Map.Key ? 0 : Register(offset);

        private protected override void Write(int offset, uint value)
        {
            if (offset == Control)
            {
                WriteControl(value);
                return;
            }
            if (offset == Map.Key && (Register(offset), value) == (FirstKey, SecondKey))
            {
                SetFlags(Control, Map.Lock, false);
            }
            Register(offset) = offset == Status ? 0 : value;
            if (Map.ShowsPrefetch)
            {
                SetFlags(AccessControl, PrefetchStatus, IsSet(AccessControl, PrefetchEnable));
            }
        }

        private void WriteControl(uint value)
        {
            if (IsSet(Control, Map.Lock))
            {
                return;
            }
            Register(Control) = value & ~Map.Start;
            if ((value & Map.Start) != 0 && !hasWarned)
            {
                hasWarned = true;
                this.Log(LogLevel.Warning,
                    "Erasing is not modelled: the flash keeps its bytes until they are written.");
            }
        }

        private sealed record Layout(int Key, uint Lock, uint Start, bool ShowsPrefetch);
    }
}
