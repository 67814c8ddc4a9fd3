namespace RenodeLcd.Cli;

/// <summary>Steps as the lines of a Robot test.</summary>
internal static class RobotSteps
{
    /// <param name="uart">The name of the UART that the firmware listens on.</param>
    /// <param name="loadFirmware">The line that does so.</param>
    public static IEnumerable<string> Write(IEnumerable<Step> steps, string? uart, string loadFirmware) =>
        steps.SelectMany(step => step switch
        {
            Step.Wait wait => [RunFor(wait.Nanoseconds)],
            Step.Expect expect => [Line("Wait For Text On Lcd", expect.Text) + "    finished=True"],
            Step.Operate { Action: var (verb, part, key, value) } =>
                [Line($"{verb} Part", PlatformFile.NameOf(part), key, value)],
            Step.Send send => send.Bytes.Select(value => $"Execute Command    {uart} WriteChar 0x{value:X2}"),
            _ => (IEnumerable<string>)["Execute Command    machine Reset", loadFirmware],
        });

    private static string RunFor(long nanoseconds) =>
        Invariant($"Execute Command    emulation RunFor \"{(double)nanoseconds / Duration.Second:0.0#####}\"");

    private static string Line(string keyword, params string?[] arguments) =>
        string.Join("    ", arguments.OfType<string>().Select(Quoting.RobotCell).Prepend(keyword));
}
