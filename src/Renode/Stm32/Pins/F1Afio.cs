using Antmicro.Migrant;
using RenodeLcd.State;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>The F1's AFIO_MAPR (RM0008, 9.4.2), which moves peripherals to other pins and frees JTAG's.</summary>
    public sealed class F1Afio : GatedPeripheral
    {
        internal const int Remaps = 0x04;

        private static readonly RegisterField DebugPort = new(Remaps, 24, 3);

        [Transient] private int freedPins;

        public F1Afio(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit) => Reset();

        /// <summary>How many of <see cref="PinMap.DebugPins"/> the debug port still has.</summary>
        internal int DebugPinCount => ChipPins.Map.DebugPins.Count - freedPins;

        public override void Reset()
        {
            base.Reset();
            freedPins = 0;
            ChipPins.Route();
        }

        // SWJ_CFG cannot be read on the chip. Here its last valid setting stays, and survives a read-modify-write.
        private protected override void Write(int offset, uint value)
        {
            var before = Register(Remaps) & DebugPort.Mask;
            Register(offset) = value;
            int? freed = Get(DebugPort) switch
            {
                0b000 => 0,
                0b001 => 1, // NJTRST
                0b010 => 3, // All of JTAG's own
                0b100 => 5, // SWD's too
                _ => null,
            };
            if (freed == null)
            {
                Register(Remaps) = Register(Remaps) & ~DebugPort.Mask | before;
            }
            freedPins = freed ?? freedPins;
            ChipPins.Route();
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("freedPins", ref freedPins);
        }
    }
}
