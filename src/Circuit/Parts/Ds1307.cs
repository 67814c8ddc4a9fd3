namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// A DS1307 that has been set and kept by its battery: the counters, a control register and 56 bytes of RAM. Bit 7 of
/// the seconds halts it. Not emulated: the SQW/OUT pin.
/// </summary>
internal sealed class Ds1307 : RealTimeClock
{
    private const int Control = 0x07;
    private const int ClockHalt = 0x80, RateSelect = 0x03;

    private static readonly byte[] WritableBits = [0xFF, 0x7F, 0x7F, 0x07, 0x3F, 0x1F, 0xFF, 0x93];

    public Ds1307(Socket socket) : base(socket, registerCount: 0x40) => Registers[Control] = RateSelect;

    protected override bool IsHalted => (Registers[Seconds] & ClockHalt) != 0;

    protected override void Store(int register, byte value) =>
        Registers[register] = register <= Control ? (byte)(value & WritableBits[register]) : value;
}
