using System.Linq;
using RenodeLcd.Lcd.Listening;
using RenodeLcd.Wiring;
using Stm32 = Antmicro.Renode.Peripherals.Stm32;

namespace RenodeLcd.Testing
{
    /// <summary>A trial run of an STM32 with no display, for the renode-lcd command to find the wiring.</summary>
    internal sealed class ListeningSession
    {
        private const uint TickEnable = 1, TickOnCoreClock = 4;
        private const long TickControl = 0, TickReload = 4;

        private readonly CommandMachine board;
        private readonly Eavesdropper eavesdropper;

        public ListeningSession(CommandMachine board)
        {
            this.board = board;
            eavesdropper = new Eavesdropper(MachineBoard.BreadboardOf(board.Machine));
        }

        public Traffic RunUntil(long time)
        {
            board.RunUntil(time);
            return eavesdropper.Take() with { Rate = TickHertz() };
        }

        private double? TickHertz()
        {
            var tick = board.Machine.GetPeripheralsOfType<Stm32.SysTick>().First();
            var control = tick.ReadDoubleWord(TickControl);
            var hertz = board.Machine.GetPeripheralsOfType<Stm32.Rcc>().First().AhbClock
                / ((control & TickOnCoreClock) != 0 ? 1.0 : 8);
            return (control & TickEnable) == 0 ? null : hertz / (tick.ReadDoubleWord(TickReload) + 1);
        }
    }
}
