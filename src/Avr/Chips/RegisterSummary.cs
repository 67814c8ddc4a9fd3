namespace RenodeLcd.Avr;

/// <summary>Writes the lines of <see cref="Chip.Registers"/> that repeat within a chip or between chips.</summary>
internal static class RegisterSummary
{
    /// <summary>Each line of the changes is added, in place of any register of its name.</summary>
    public static string With(this string summary, params string[] changes)
    {
        var lines = string.Join('\n', changes);
        return $"{summary.Without([.. Lines(lines).Select(NameIn)])}\n{lines}";
    }

    public static string Without(this string summary, params string[] names) =>
        string.Join('\n', Lines(summary).Where(line => !names.Contains(NameIn(line))));

    public static string Port(char letter, int at) =>
        $"{at:X} PIN{letter}\n{at + 1:X} DDR{letter}\n{at + 2:X} PORT{letter}";

    public static string Usart(int n, int at) => $"""
        {at:X} UCSR{n}A     RXC{n}    TXC{n}    UDRE{n}  FE{n}   DOR{n}  UPE{n}   U2X{n}   MPCM{n}
        {at + 1:X} UCSR{n}B RXCIE{n}  TXCIE{n}  UDRIE{n} RXEN{n} TXEN{n} UCSZ{n}2 RXB8{n}  TXB8{n}
        {at + 2:X} UCSR{n}C UMSEL{n}1 UMSEL{n}0 UPM{n}1  UPM{n}0 USBS{n} UCSZ{n}1 UCSZ{n}0 UCPOL{n}
        {at + 4:X} UBRR{n}L
        {at + 5:X} UBRR{n}H
        {at + 6:X} UDR{n}
        """;

    /// <param name="units">The letters of its compare units.</param>
    public static string SixteenBitTimer(int n, int at, string units)
    {
        string C(string bit) => units.Contains('C') ? bit : "-";
        string[] words = [$"TCNT{n}", $"ICR{n}", .. units.Select(unit => $"OCR{n}{unit}")];
        var pairs = words.Select((name, index) => $"{at + 4 + 2 * index:X} {name}L\n{at + 5 + 2 * index:X} {name}H");
        return $"""
            {0x35 + n:X} TIFR{n}  - - ICF{n}  - {C($"OCF{n}C")}  OCF{n}B  OCF{n}A  TOV{n}
            {0x6E + n:X} TIMSK{n} - - ICIE{n} - {C($"OCIE{n}C")} OCIE{n}B OCIE{n}A TOIE{n}
            {at:X} TCCR{n}A COM{n}A1 COM{n}A0 COM{n}B1 COM{n}B0 {C($"COM{n}C1")} {C($"COM{n}C0")} WGM{n}1 WGM{n}0
            {at + 1:X} TCCR{n}B ICNC{n} ICES{n} - WGM{n}3 WGM{n}2 CS{n}2 CS{n}1 CS{n}0
            {at + 2:X} TCCR{n}C FOC{n}A FOC{n}B {C($"FOC{n}C")} - - - - -
            {string.Join('\n', pairs)}
            """;
    }

    private static string[] Lines(string summary) => summary.Split('\n', StringSplitOptions.TrimEntries);

    private static string NameIn(string line) => line.Split(' ')[1];
}
