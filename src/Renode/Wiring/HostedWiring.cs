using System;
using RenodeLcd.Circuit;
using RenodeLcd.Hosting;
using RenodeLcd.Lcd.Bus;

namespace RenodeLcd.Wiring
{
    /// <summary>A display on the circuit's wires, which others look at meanwhile and so must be locked.</summary>
    internal sealed class HostedWiring : HeaderWiring
    {
        private readonly DisplayHost host;
        private readonly Action afterStore;

        public HostedWiring(DisplayHost host, IBoard board, Action afterStore)
            : base(host.Display, board.Timeline, board) => (this.host, this.afterStore) = (host, afterStore);

        protected override void Store(Pins levels, Pins floating)
        {
            using (var access = host.Enter())
            {
                Display.SetPins(levels, floating, access.Time);
            }
            afterStore();
        }

        protected override void FollowControl()
        {
            using var access = host.Enter();
            base.FollowControl();
        }

        protected override Pins Sample() => host.Sample().Levels;
    }
}
