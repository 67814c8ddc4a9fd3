using System;
using System.Diagnostics.CodeAnalysis;
using System.Linq;
using System.Threading;
using Antmicro.Renode.Core;
using Antmicro.Renode.Peripherals.CPU;
using Antmicro.Renode.Peripherals.Video;
using Antmicro.Renode.Time;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Panel;
using RenodeLcd.State;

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
    /// Runs the emulation until a screen matches: any, however brief, or only one that is finished. A screen that shows
    /// in time is watched beyond the timeout, until it is finished or gone.
    /// </summary>
    [SuppressMessage("Design", "CA1001", Justification = "The watch ends with the wait.")]
    internal sealed class ScreenWait
    {
        private const int PollMilliseconds = 5;
        private const int TicksPerSecond = 1000;

        // The slowest driver fills the largest glass in this many ticks.
        private const long LongestOvertime = 4 * TicksPerSecond;

        // Renode pauses a machine for a moment to reset or to save it.
        private const int PollsUntilStopped = 200;

        private readonly CharacterDisplay lcd;
        private readonly Func<Screen, bool> isMatch;
        private readonly bool needsFinished;
        private bool pauses;
        private FinishedScreenWatch<Sighting>? watch;
        private long ticksLeft;
        private volatile bool isOver;
        private volatile Sighting? match;

        public ScreenWait(CharacterDisplay lcd, Func<Screen, bool> isMatch, bool needsFinished, bool pausesOnMatch) =>
            (this.lcd, this.isMatch, this.needsFinished, pauses) = (lcd, isMatch, needsFinished, pausesOnMatch);

        public Screen? Match => match?.Screen;

        /// <summary>The display's time at the match, or when the finished screen was drawn.</summary>
        public long MatchedAt => match?.Time ?? 0;

        private Display Display => lcd.Host.Display;

        public WaitOutcome Run(TimeInterval timeout)
        {
            var emulation = EmulationManager.Instance.CurrentEmulation;
            ticksLeft = (long)Math.Ceiling(timeout.TotalSeconds * TicksPerSecond);
            var wasPaused = !emulation.IsStarted || lcd.Machine.IsPaused;
            // A look without a timeout leaves a paused emulation paused, even if it has to see the screen finished.
            pauses |= ticksLeft == 0 && wasPaused;
            Begin();
            try
            {
                var hasEnded = isOver || RunUntilOver(emulation, wasPaused);
                if (pauses && (match != null || timeout == TimeInterval.Empty))
                {
                    emulation.PauseAll();
                }
                if (pauses && match?.State is { } state)
                {
                    HeldScreen.Hold(lcd, state);
                }
                return match != null ? WaitOutcome.Matched : hasEnded ? WaitOutcome.TimedOut : WaitOutcome.Stopped;
            }
            finally
            {
                using var access = lcd.Host.Enter();
                Display.Changed -= TryChangedScreen;
                watch?.Dispose();
            }
        }

        private static bool IsTimeStopped(IMachine machine) => machine.IsPaused
            || machine.SystemBus.GetCPUs().Any(cpu => cpu is BaseCPU { EmulationState: EmulationCPUState.Aborted });

        private void Begin()
        {
            using var access = lcd.Host.Enter();
            Display.Drawing.CatchUp(access.Present);
            var shown = HeldScreen.Or(lcd, Display, access.Present);
            var isHeld = shown != Display;

            // This also lets a matcher refuse a row that does not exist, while that cannot end the CPU's thread.
            var present = Sight(Display, access.Present);
            match = isHeld ? Sight(shown, shown.Drawing.ProgressAt) : null;
            if ((!isHeld || ticksLeft > 0) && (!needsFinished || Display.Drawing.IsSettled))
            {
                match ??= present;
            }
            if (needsFinished)
            {
                watch = new FinishedScreenWatch<Sighting>(Display.Drawing, SightFinished, End);
            }
            Display.Changed += TryChangedScreen;
            isOver = match != null || (ticksLeft == 0 && (isHeld || !IsInDoubt()));
        }

        private bool RunUntilOver(Emulation emulation, bool wasPaused)
        {
            var machine = lcd.Machine;
            machine.ClockSource.AddClockEntry(new ClockEntry(1, TicksPerSecond, Tick, lcd, "wait"));
            if (wasPaused)
            {
                emulation.StartAll();
            }
            for (var pausedPolls = 0; !isOver && pausedPolls < PollsUntilStopped;)
            {
                Thread.Sleep(PollMilliseconds);
                pausedPolls = IsTimeStopped(machine) ? pausedPolls + 1 : 0;
            }
            // The machine has paused itself at the match, and the emulation follows at the end of the quantum.
            if (match != null && pauses)
            {
                SpinWait.SpinUntil(() => !emulation.IsStarted, PollsUntilStopped * PollMilliseconds);
            }
            machine.ClockSource.TryRemoveClockEntry(Tick);
            return isOver;
        }

        private void Tick()
        {
            using var access = lcd.Host.Enter();
            Display.Drawing.CatchUp(access.Present);
            if (--ticksLeft <= 0 && (ticksLeft < -LongestOvertime || !IsInDoubt()))
            {
                isOver = true;
            }
        }

        private bool IsInDoubt() => watch != null && (watch.HasCandidate || isMatch(Display.Glass.ReadScreen()));

        private void TryChangedScreen()
        {
            // A suite that waits for a blank screen after a reset means the one that the initialisation leaves.
            if (!isOver && (!needsFinished || Display.Drawing.IsFreshlyCleared) && Sight(Display, Display.Now)
                is { } sighting)
            {
                End(sighting);
            }
        }

        private Sighting? Sight(Display display, long time) =>
            display.Glass.ReadScreen() is var screen && isMatch(screen) ? new Sighting(screen, time) : null;

        private Sighting? SightFinished() => !isOver && Sight(Display, Display.Drawing.ProgressAt) is { } sighting
            ? sighting with { State = pauses ? StateArchive.Save(Display) : null }
            : null;

        private void End(Sighting sighting)
        {
            if (isOver)
            {
                return;
            }
            (match, isOver) = (sighting, true);
            if (pauses)
            {
                lcd.Host.AfterLeaving(() => lcd.Machine.PauseAndRequestEmulationPause());
            }
        }

        private sealed record Sighting(Screen Screen, long Time, byte[]? State = null);
    }
}
