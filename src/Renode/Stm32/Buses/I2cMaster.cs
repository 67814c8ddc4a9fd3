using System.Collections.Generic;
using System.Linq;
using Antmicro.Migrant;
using Antmicro.Migrant.Hooks;
using Antmicro.Renode.Core;
using Antmicro.Renode.Core.Structure;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.I2C;
using RenodeLcd.Circuit;
using RenodeLcd.State;
using RenodeLcd.Wiring;

namespace Antmicro.Renode.Peripherals.Stm32
{
    /// <summary>
    /// An I2C interface as a master, with the registers of its family. A byte takes nine clocks, and a start or stop
    /// condition one. Not emulated: slave mode, 10-bit addresses, SMBus and rise times.
    /// </summary>
    public sealed partial class I2cMaster
        : GatedPeripheral, IWiredI2cMaster, IPeripheralContainer<II2CPeripheral, NumberRegistrationPoint<int>>
    {
        private const uint SclAndSda = 0b11;
        private const int ClocksPerByte = 9;
        private const int HighestAddress = 0x7F, NoAddress = -1;
        private const byte IdleBus = 0xFF;

        private readonly Dictionary<int, II2CPeripheral> devices = new();

        [Transient] private I2cSlaves? slaves;
        [Transient] private Activity activity;
        [Transient] private int address;
        [Transient] private int latestAddress;
        [Transient] private bool isAddressed;
        [Transient] private bool isReceiving;
        [Transient] private byte shiftRegister;
        [Transient] private MissedAddresses? missedAddresses;
        [Transient] private BusGenerations? generations;
        [Transient] private NewerRegisters? newer;

        public I2cMaster(Rcc rcc, string bus, int enableBit) : base(rcc, bus, enableBit)
        {
            if (IsNewer)
            {
                Newer.Reset();
            }
        }

        // Snapshots hold these numbers.
        private enum Activity
        {
            None = 0,
            Starting = 1,
            Addressing = 2,
            Transmitting = 3,
            Receiving = 4,
            Stopping = 5,
        }

        internal int LatestAddress => latestAddress;

        public GPIO EventInterrupt { get; } = new();

        public GPIO ErrorInterrupt { get; } = new();

        public GPIO DmaTransmit { get; } = new();

        public GPIO DmaReceive { get; } = new();

        public IEnumerable<IRegistered<II2CPeripheral, NumberRegistrationPoint<int>>> Children =>
            devices.Select(pair => Registered.Create(pair.Value, new NumberRegistrationPoint<int>(pair.Key))).ToList();

        I2cBus IWiredI2cMaster.Devices => Devices;

        private bool IsNewer => (generations ??= BusGenerations.Of(Rcc.Family.Name)).HasNewerI2c;

        private NewerRegisters Newer => newer ??= new NewerRegisters(this);

        private I2cSlaves Slaves => slaves ??= new I2cSlaves();

        private I2cBus Devices => Slaves.Bus ?? Slaves.Connect(Rcc.Pins, this, devices);

        private II2cDevice? Device => isAddressed ? Devices.Find(address) : null;

        public IEnumerable<NumberRegistrationPoint<int>> GetRegistrationPoints(II2CPeripheral peripheral) =>
            Children.Where(child => child.Peripheral == peripheral).Select(child => child.RegistrationPoint);

        public void Register(II2CPeripheral peripheral, NumberRegistrationPoint<int> registrationPoint)
        {
            var at = registrationPoint.Address;
            if (at is < 0 or > HighestAddress)
            {
                throw new RegistrationException(
                    $"0x{at:X} is not a 7-bit I2C address. If it includes the read/write bit, halve it.");
            }
            Devices.CheckAddress(at);
            devices.Add(at, peripheral);
            Slaves.Attach(at, peripheral);
            Cpu.Machine.RegisterAsAChildOf(this, peripheral, registrationPoint);
        }

        public void Unregister(II2CPeripheral peripheral)
        {
            Devices.DetachAll(devices, peripheral);
            foreach (var point in GetRegistrationPoints(peripheral))
            {
                devices.Remove(point.Address);
            }
            Cpu.Machine.UnregisterAsAChildOf(this, peripheral);
        }

        public override void Reset()
        {
            base.Reset();
            if (IsNewer)
            {
                Newer.Reset();
                return;
            }
            Abandon();
            UpdateOutputs();
        }

        internal override void OnFrequencyChanged()
        {
            if (IsNewer)
            {
                Newer.OnFrequencyChanged();
            }
        }

        private protected override uint Read(int offset) => IsNewer ? Newer.Read(offset) : ReadClassic(offset);

        private protected override void Write(int offset, uint value)
        {
            if (IsNewer)
            {
                Newer.Write(offset, value);
                return;
            }
            WriteClassic(offset, value);
        }

        private protected override void OnAlarm(long time)
        {
            var finished = activity;
            activity = Activity.None;
            if (IsNewer)
            {
                Newer.Finish(finished, time);
                return;
            }
            FinishClassic(finished, time);
        }

        private protected override void Persist(StateArchive archive)
        {
            base.Persist(archive);
            archive.Value("activity", ref activity);
            archive.Value("address", ref address);
            archive.Value("isAddressed", ref isAddressed);
            archive.Value("isReceiving", ref isReceiving);
            archive.Value("wasAddressSentRead", ref wasAddressSentRead);
            archive.Value("acknowledgedAtByteStart", ref acknowledgedAtByteStart);
            archive.Value("hasRefusedByte", ref hasRefusedByte);
            archive.Value("shiftRegister", ref shiftRegister);
            archive.Child("slaves", Slaves);
            archive.Child("newer", Newer);
        }

        // Firmware may be toggling the pins, and never touch this peripheral.
        [LatePostDeserialization]
        private void ConnectDevices() => _ = Devices;

        /// <returns>Whether a device has acknowledged.</returns>
        private bool CallDevice(int called, bool isRead)
        {
            Pins.WarnUnlessRouted(SclAndSda, "SCL and SDA");
            latestAddress = address = called;
            isAddressed = Devices.Call(address, isRead);
            isReceiving = isAddressed && isRead;
            if (!isAddressed)
            {
                (missedAddresses ??= new MissedAddresses(this)).Report(address, Devices.Addresses.ToList());
            }
            return isAddressed;
        }

        private void EndTransfer(bool isRestart)
        {
            var device = Slaves.Bus?.Find(address);
            if (isRestart)
            {
                device?.Restart();
            }
            else
            {
                device?.Finish();
                address = NoAddress;
            }
            isAddressed = isReceiving = false;
        }

        private void DropTransfer()
        {
            EndTransfer(isRestart: false);
            activity = Activity.None;
            AlarmTime = ClockBranch.Never;
        }
    }
}
