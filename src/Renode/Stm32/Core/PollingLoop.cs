using System;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// Recognises firmware that does nothing but read one register, and lets the CPU idle between the reads. A read
    /// costs the host far more than it costs the chip, so such a loop would run many times slower than real time.
    /// </summary>
    internal sealed class PollingLoop
    {
        private const int ReadsBeforeIdling = 8;
        private const ulong LongestLoopInstructions = 64;

        // Where a loop's goal is unknown, it can overshoot by two steps: half a percent of the wait.
        private const long StepsPerWait = 400;

        private readonly Cpu cpu;
        private object? source;
        private uint lastValue;
        private ulong lastReadAt;
        private ulong loopLength;
        private long reads;
        private long startTime;
        private bool seesEveryValue;

        public PollingLoop(Cpu cpu) => this.cpu = cpu;

        /// <summary>The firmware did something else, so it is not only waiting.</summary>
        public void Break() => source = null;

        /// <summary>A read of flags that stay as they are until the given time.</summary>
        public void ReadFlags(object peripheral, uint value, long nextChange)
        {
            if (!cpu.SkipPolling || !cpu.IsAccessing)
            {
                return;
            }

            var length = InstructionsSinceLastRead();
            if (peripheral != source || value != lastValue || length > LongestLoopInstructions)
            {
                source = peripheral;
                lastValue = value;
                reads = 0;
            }
            else if (++reads >= ReadsBeforeIdling && nextChange != ClockBranch.Never)
            {
                cpu.IdleUntil(cpu.Now, nextChange);
            }
        }

        /// <summary>A read of a running counter.</summary>
        /// <param name="nextChange">
        /// Null if no firmware waits for one value of this counter other than the last before it wraps.
        /// </param>
        public void ReadCounter(object peripheral, uint value, long now, long? nextChange, long nextWrap)
        {
            if (!cpu.SkipPolling || !cpu.IsAccessing)
            {
                return;
            }

            var length = InstructionsSinceLastRead();
            var isRepeat = value == lastValue;
            lastValue = value;

            // Another path between two reads means that one delay has ended and the next has begun.
            if (peripheral != source || length != loopLength || length > LongestLoopInstructions)
            {
                source = peripheral;
                loopLength = length;
                startTime = now;
                seesEveryValue = false;
                reads = 0;
                return;
            }

            seesEveryValue |= isRepeat;
            if (++reads < ReadsBeforeIdling)
            {
                return;
            }
            if (nextChange == null || !seesEveryValue)
            {
                cpu.IdleUntil(now, now + Math.Min((now - startTime) / StepsPerWait, (nextWrap - now) / 2));
            }
            else if (isRepeat)
            {
                // This loop may be testing for equality, so it must not miss a value.
                cpu.IdleUntil(now, nextChange.Value);
            }
        }

        private ulong InstructionsSinceLastRead()
        {
            var previous = lastReadAt;
            lastReadAt = cpu.Instructions;
            return unchecked(lastReadAt - previous);
        }
    }
}
