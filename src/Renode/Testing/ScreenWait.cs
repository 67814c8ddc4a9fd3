using System;
using System.Linq;
using System.Threading;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.Video;
using Antmicro.Renode.Time;
using Antmicro.Renode.Utilities;
using RenodeLcd.Lcd.Panel;

namespace RenodeLcd.Testing
{
    internal enum WaitOutcome
    {
        Matched,
        TimedOut,

        /// <summary>The machine was paused or a CPU aborted, so the timeout would never have come.</summary>
        Stopped,
    }

    /// <summary>
    /// Runs the emulation until a screen matches. Every change of the display is tried, however brief.
    /// </summary>
    internal sealed class ScreenWait
    {
        private const int PollMilliseconds = 5;

        // Renode pauses a machine for a moment to reset or to save it.
        private const int PollsUntilStopped = 200;

        private readonly CharacterDisplay lcd;
        private readonly Func<Screen, bool> isMatch;
        private readonly bool pausesOnMatch;
        private volatile bool isOver;
        private volatile Screen? match;

        public ScreenWait(CharacterDisplay lcd, Func<Screen, bool> isMatch, bool pausesOnMatch) =>
            (this.lcd, this.isMatch, this.pausesOnMatch) = (lcd, isMatch, pausesOnMatch);

        public Screen? Match => match;

        /// <summary>The display's time at the match.</summary>
        public long MatchedAt { get; private set; }

        public WaitOutcome Run(TimeInterval timeout)
        {
            var emulation = EmulationManager.Instance.CurrentEmulation;
            using (var access = lcd.Host.Enter())
            {
                TryScreen(access.Present);
                lcd.Host.Display.Changed += OnChanged;
            }
            try
            {
                var hasTimedOut = match == null && (timeout == TimeInterval.Empty || RunUntilOver(emulation, timeout));
                if (match != null && pausesOnMatch)
                {
                    emulation.PauseAll();
                }
                return match != null ? WaitOutcome.Matched : hasTimedOut ? WaitOutcome.TimedOut : WaitOutcome.Stopped;
            }
            finally
            {
                using var access = lcd.Host.Enter();
                lcd.Host.Display.Changed -= OnChanged;
            }
        }

        private static bool IsTimeStopped(IMachine machine) => machine.IsPaused
            || machine.SystemBus.GetCPUs().Any(cpu => cpu is BaseCPU { EmulationState: EmulationCPUState.Aborted });

        private bool RunUntilOver(Emulation emulation, TimeInterval timeout)
        {
            var machine = lcd.Machine;
            var milliseconds = (ulong)Math.Ceiling(timeout.TotalMilliseconds);
            var deadline = machine.LocalTimeSource.EnqueueTimeoutEvent(milliseconds, () => isOver = true);
            if (!emulation.IsStarted || machine.IsPaused)
            {
                emulation.StartAll();
            }
            for (var pausedPolls = 0; !isOver && pausedPolls < PollsUntilStopped;)
            {
                Thread.Sleep(PollMilliseconds);
                pausedPolls = IsTimeStopped(machine) ? pausedPolls + 1 : 0;
            }
            // The machine has paused itself at the match, and the emulation follows at the end of the quantum.
            if (match != null && pausesOnMatch)
            {
                SpinWait.SpinUntil(() => !emulation.IsStarted, PollsUntilStopped * PollMilliseconds);
            }
            deadline.Cancel();
            return isOver;
        }

        private void OnChanged()
        {
            if (!isOver && TryScreen(lcd.Host.Display.Now) && pausesOnMatch)
            {
                lcd.Host.AfterLeaving(() => lcd.Machine.PauseAndRequestEmulationPause());
            }
        }

        private bool TryScreen(long time)
        {
            var screen = lcd.Host.Display.Glass.ReadScreen();
            if (!isMatch(screen))
            {
                return false;
            }
            (MatchedAt, match) = (time, screen);
            return isOver = true;
        }
    }
}
