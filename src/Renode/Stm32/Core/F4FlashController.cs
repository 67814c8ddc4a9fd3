using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.Bus;
using Antmicro.Renode.Peripherals.Memory;
using Antmicro.Renode.Peripherals.MTD;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Renode's flash controller, which locks and erases. The options that need no model, such as the caches and the
    /// width of a write, are kept here, since it would warn of each.
    /// </summary>
    [AllowedTranslations(AllowedTranslation.ByteToDoubleWord | AllowedTranslation.WordToDoubleWord)]
    public sealed class F4FlashController : STM32F4_FlashController
    {
        private const long AccessControl = 0x00, Status = 0x0C, Control = 0x10;
        private const uint CacheOptions = 0x1F << 8;
        private const uint Program = 1 << 0, WriteWidth = 3 << 8, Lock = 1u << 31;

        private uint cacheOptions;
        private uint programOptions;

        public F4FlashController(IMachine machine, MappedMemory flash) : base(machine, flash)
        {
        }

        private bool IsLocked => (base.ReadDoubleWord(Control) & Lock) != 0;

        public override void Reset()
        {
            base.Reset();
            cacheOptions = programOptions = 0;
        }

        public override uint ReadDoubleWord(long offset) => base.ReadDoubleWord(offset)
            | (offset == AccessControl ? cacheOptions : 0) | (offset == Control ? programOptions : 0);

        public override void WriteDoubleWord(long offset, uint value)
        {
            switch (offset)
            {
                case AccessControl:
                    cacheOptions = value & CacheOptions;
                    base.WriteDoubleWord(offset, value & ~CacheOptions);
                    break;
                case Control when !IsLocked:
                    programOptions = value & (Program | WriteWidth);
                    base.WriteDoubleWord(offset, value & ~programOptions);
                    break;
                // Locking twice changes nothing, and neither does clearing flags that never rise.
                case Control when value == ReadDoubleWord(Control):
                case Status:
                    break;
                default:
                    base.WriteDoubleWord(offset, value);
                    break;
            }
        }
    }
}
