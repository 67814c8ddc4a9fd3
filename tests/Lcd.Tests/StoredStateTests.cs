using System.IO.Compression;
using RenodeLcd.State;

namespace RenodeLcd.Lcd.Tests;

internal sealed class StoredStateTests
{
    // Saved after "C48 D1F C80 'Stored' CA8 D01 C0E" and the first nibble of '!'.
    [Test]
    public void A_state_saved_by_the_first_release_carries_on()
    {
        var bench = new Bench { Time = Second };
        StateArchive.Restore(bench.Display, ReadStored());
        bench.Pulse(Operation.DataWrite, 0x10);
        Assert.That(bench.Lines, Is.EqualTo(new[] { "Stored", "①!" }));
        Assert.That((bench.Cell(1, 0)[0], bench.Screen.Cursor), Is.EqualTo(("#####", new Cursor(1, 2, true, false))));
        Assert.That(bench.Findings, Is.EqualTo(new[] { "warning address-out-of-range" }));
        Assert.That(
            bench.Display.History.Latest(2).Select(transfer => (int)transfer.Value),
            Is.EqualTo(new[] { 0x0E, '!' }));
    }

    // A value whose name changed would silently keep its initial state in every older snapshot.
    [Test]
    public void Every_value_that_the_first_release_saved_is_restored_under_its_name()
    {
        var display = new Bench().Display;
        StateArchive.Restore(display, ReadStored());
        Assert.That(ValuesIn(ReadStored()).Except(ValuesIn(StateArchive.Save(display))), Is.Empty);
    }

    [Test]
    public void A_state_from_a_later_format_is_refused() => Assert.That(
        () => StateArchive.Restore(new Bench().Display, [2, 0, 0, 0, 0, 0, 0, 0]),
        Throws.TypeOf<InvalidDataException>().With.Message.Contains("Upgrade"));

    private static byte[] ReadStored()
    {
        var path = Repository.PathOf("tests/Lcd.Tests/Stored/format-1.state");
        using var stored = new GZipStream(File.OpenRead(path), CompressionMode.Decompress);
        using var bytes = new MemoryStream();
        stored.CopyTo(bytes);
        return bytes.ToArray();
    }

    private static IEnumerable<string> ValuesIn(byte[] state)
    {
        using var reader = new BinaryReader(new MemoryStream(state[sizeof(int)..]));
        for (var remaining = reader.ReadInt32(); remaining > 0; remaining--)
        {
            yield return $"{reader.ReadString()} = {Convert.ToBase64String(reader.ReadBytes(reader.ReadInt32()))}";
        }
    }
}
