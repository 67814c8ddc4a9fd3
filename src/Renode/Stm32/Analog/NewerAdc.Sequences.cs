using System;
using System.Numerics;
using Antmicro.Migrant;
using Antmicro.Renode.Core;

namespace Antmicro.Renode.Peripherals.Stm32
{
    // Which channel is converted when.
    public sealed partial class NewerAdc
    {
        private const int Sequence = 0x30, InjectedData = 0x80;
        private const uint DmaEnable = 1 << 0, DmaCircular = 1 << 1, Backwards = 1 << 2, Continuous = 1 << 13;
        private const uint WaitsForRead = 1 << 14, Discontinuous = 1 << 16, ListsChannels = 1 << 21;
        private const uint WatchesRegular = 1 << 23, WatchesInjected = 1 << 24, AutoInjection = 1 << 25;
        private const uint AllChannels = (1 << 19) - 1;
        private const int NotInjecting = -1, LongestList = 8, EndOfList = 15;
        private const int ChannelBits = 5, RankSpacing = 6, RanksPerRegister = 5, FirstInjectedPosition = 8;
        private const uint Progress = Sampled | Ended | SequenceEnded | InjectedEnded | InjectedSequenceEnded;

        // A free-running ADC would otherwise stop the CPU every microsecond.
        private const long BatchNanoseconds = 100_000;

        private static readonly RegisterField LastRank = new(Sequence, 0, 4), LastOfBurst = new(Settings, 17, 3);
        private static readonly RegisterField LastInjectedRank = new(InjectedSequence, 0, 2);

        [Transient] private long end;
        [Transient] private int rank;
        [Transient] private int regularLeft;
        [Transient] private int injectedRank;
        [Transient] private bool isRepeating;
        [Transient] private bool wasDmaServed;
        [Transient] private bool isCatchingUp;

        private bool IsInjecting => injectedRank != NotInjecting;

        private bool IsListed => Layout.FlagsChannelChoice && IsSet(Settings, ListsChannels);

        private long NextAlarm => end == ClockBranch.Never || !isRepeating || IsSet(Interrupts, Progress)
            ? end
            : end - end % BatchNanoseconds + BatchNanoseconds;

        private int RegularLength
        {
            get
            {
                if (!IsListed)
                {
                    return Layout.HasRanks
                        ? Get(LastRank) + 1
                        : Math.Max(BitOperations.PopCount(Register(ChannelChoice) & AllChannels), 1);
                }
                var length = 1;
                while (length < LongestList && ListedChannel(length) != EndOfList)
                {
                    length++;
                }
                return length;
            }
        }

        private int Channel => IsInjecting ? InjectedChannel
            : Layout.HasRanks ? RankedChannel
            : IsListed ? ListedChannel(rank % LongestList)
            : ChosenChannel(IsSet(Settings, Backwards) ? RegularLength - 1 - rank : rank);

        private int InjectedChannel =>
            Get(new(InjectedSequence, FirstInjectedPosition + injectedRank * RankSpacing, ChannelBits));

        // The length takes the first place in SQR1.
        private int RankedChannel => Get(new(
            Sequence + (rank + 1) / RanksPerRegister * sizeof(uint), (rank + 1) % RanksPerRegister * RankSpacing,
            ChannelBits));

        private int ListedChannel(int place) => Get(new(ChannelChoice, 4 * place, 4));

        private int ChosenChannel(int place)
        {
            var chosen = Register(ChannelChoice) & AllChannels;
            for (; place > 0; place--)
            {
                chosen &= chosen - 1;
            }
            return chosen == 0 ? 0 : BitOperations.TrailingZeroCount(chosen);
        }

        private void StartRegular()
        {
            if (regularLeft == 0)
            {
                rank = rank < RegularLength ? rank : 0;
                regularLeft = Math.Min(
                    RegularLength - rank, IsSet(Settings, Discontinuous) ? Get(LastOfBurst) + 1 : int.MaxValue);
            }
        }

        // A regular conversion that is under way begins again afterwards.
        private void StartInjecting()
        {
            if (!IsInjecting)
            {
                (injectedRank, end) = (0, ClockBranch.Never);
            }
        }

        private void StopRegular()
        {
            Register(Control) &= ~Started;
            (rank, regularLeft, isRepeating, wasDmaServed) = (0, 0, false, false);
            end = IsInjecting ? end : ClockBranch.Never;
        }

        private void StopInjecting()
        {
            Register(Control) &= ~InjectedStarted;
            end = IsInjecting ? ClockBranch.Never : end;
            injectedRank = NotInjecting;
        }

        private void BeginIfIdle()
        {
            if (end == ClockBranch.Never && !isCatchingUp)
            {
                BeginConversion(Cpu.Now);
            }
        }

        private void BeginConversion(long time) =>
            end = IsInjecting || (regularLeft > 0 && !(IsSet(Settings, WaitsForRead) && IsSet(Status, Ended)))
                ? time + ConversionNanoseconds(Channel)
                : ClockBranch.Never;

        // The DMA reads DR from within a conversion's end.
        private void CatchUp(long now)
        {
            if (isCatchingUp || !IsClocked)
            {
                return;
            }
            isCatchingUp = true;
            long? sequenceStart = null;
            while (end <= now)
            {
                var time = end;
                if (IsInjecting)
                {
                    FinishInjected();
                }
                else
                {
                    FinishRegular();
                }
                if (isRepeating && rank == 0 && !IsInjecting && !IsSet(Settings, DmaEnable | WaitsForRead))
                {
                    // Further whole sequences would only leave the same results, and cost the host time.
                    time = sequenceStart is long start ? now - (now - time) % (time - start) : time;
                    sequenceStart = time;
                }
                BeginConversion(time);
            }
            isCatchingUp = false;
        }

        private void FinishRegular()
        {
            Register(Data) = Convert(Channel, WatchesRegular);
            rank = rank + 1 < RegularLength ? rank + 1 : 0;
            regularLeft = rank == 0 ? 0 : regularLeft - 1;
            Register(Status) |= Sampled | Ended | (rank == 0 ? SequenceEnded : 0);
            if (rank == 0)
            {
                isRepeating = IsSet(Settings, Continuous) && !IsSet(Settings, Discontinuous);
                regularLeft = isRepeating ? RegularLength : 0;
                injectedRank = Layout.HasRanks && IsSet(Settings, AutoInjection) ? 0 : NotInjecting;
            }
            SetFlags(Control, Started, regularLeft > 0 || IsSet(Settings, TriggerEdges));
            if (IsSet(Settings, DmaEnable))
            {
                RequestDma();
            }
        }

        // In one-shot mode the DMA's last transfer stops the ADC. Here that shows as a request that is left standing.
        private void RequestDma()
        {
            DmaRequest.Set();
            if (DmaRequest.IsSet && wasDmaServed && !IsSet(Settings, DmaCircular))
            {
                DmaRequest.Unset();
                Register(Status) &= ~Ended;
                StopRegular();
                return;
            }
            wasDmaServed = !DmaRequest.IsSet && IsSet(Control, Started);
        }

        private void FinishInjected()
        {
            Register(InjectedData + 4 * injectedRank) = Convert(Channel, WatchesInjected);
            Register(Status) |= InjectedEnded;
            if (++injectedRank > Get(LastInjectedRank))
            {
                injectedRank = NotInjecting;
                Register(Status) |= InjectedSequenceEnded;
                Register(Control) &= IsSet(InjectedSequence, InjectedTriggerEdges) ? uint.MaxValue : ~InjectedStarted;
            }
        }
    }
}
