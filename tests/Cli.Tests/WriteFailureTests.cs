namespace RenodeLcd.Cli.Tests;

[Platform("Linux", Reason = "They need /dev/full and /proc.")]
internal sealed class WriteFailureTests : Scratch
{
    [TestCase("demo > /dev/full")]
    [TestCase("demo --json > /dev/full")]
    [TestCase("--help > /dev/full")]
    [TestCase("list >&-")]
    public void Output_that_cannot_be_written_gets_one_line(string arguments) =>
        InShell(arguments).ShouldBeRefused("Cannot write to standard output.");

    [Test]
    public void A_full_standard_error_changes_no_status() =>
        Assert.That(InShell("run absent.elf 2> /dev/full").Status, Is.EqualTo(2));

    [TestCase("/proc/screen.png", "takes no files")]
    [TestCase("", "not the name of a file")]
    public void A_failure_names_the_users_path_alone(string path, string reason)
    {
        var run = Invoke("demo", "--png", path);
        run.ShouldBeRefused(reason);
        Assert.That(run.Error, Does.Not.Contain(".part").And.Not.Contain("Parameter"));
    }

    [Test]
    public void The_words_of_NET_stay_out_of_a_reason() => Assert.That(
        new Exception[]
        {
            new IOException("No space left on device : '/tmp/.x.part'"),
            new ArgumentOutOfRangeException("value", "Specified file length was too large for the file system."),
        }.Select(WriteFailure.Reason),
        Has.None.Contain(".part").And.None.Contain("Parameter"));

    [Test]
    public void A_name_as_long_as_the_file_system_allows_is_written()
    {
        var name = $"{new string('a', 251)}.png";
        Invoke("demo", "--for", "1ms", "--png", name).ShouldSucceed();
        Assert.That(Files, Is.EqualTo(new[] { name }));
    }

    private static Outcome InShell(string arguments) =>
        Child.Run(["sh", "-c", $"\"$0\" \"$1\" {arguments}", .. Child.RenodeLcd]);
}
