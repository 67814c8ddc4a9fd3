using System.IO.Compression;
using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class StoredStateTests
{
    // Saved after "C48 D1F C80 'Stored' CA8 D01 C0E" and the first nibble of '!'.
    [Test]
    public void A_state_saved_by_the_first_release_carries_on()
    {
        var path = Repository.PathOf("tests/Lcd.Tests/Stored/format-1.state");
        using var stored = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        stored.CopyTo(bytes);

        var bench = new Bench { Time = Second };
        StateArchive.Restore(bench.Display, bytes.ToArray());
        bench.Pulse(Operation.DataWrite, 0x10);
        Assert.That(bench.Lines, Is.EqualTo(new[] { "Stored", "①!" }));
        Assert.That((bench.Cell(1, 0)[0], bench.Screen.Cursor), Is.EqualTo(("#####", new Cursor(1, 2, true, false))));
        Assert.That(bench.Findings, Is.EqualTo(new[] { "warning address-out-of-range" }));
        Assert.That(
            bench.Display.History.Latest(2).Select(transfer => (int)transfer.Value),
            Is.EqualTo(new[] { 0x0E, '!' }));
    }

    [Test]
    public void A_state_from_a_later_format_is_refused() => Assert.That(
        () => StateArchive.Restore(new Bench().Display, [2, 0, 0, 0, 0, 0, 0, 0]),
        Throws.TypeOf<InvalidDataException>().With.Message.Contains("Upgrade"));
}
