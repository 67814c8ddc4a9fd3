using RenodeLcd.Circuit.Keyboard;

namespace RenodeLcd.Circuit.Tests;

internal sealed class KeyboardTests
{
    private const long Press = 200 * Millisecond;

    private static readonly Control Keypad = new("keypad", [.. "123A456B789C*0#D".Select(key => $"{key}")]);
    private static readonly Control Shield = new("shield", ["right", "up", "down", "left", "select"]);
    private static readonly Control Encoder = new("encoder", ["button"], Turns: true);

    private static Control Button(string name) => new(name, ["button"]);

    private static (Typist Typist, List<PartAction> Done) TypistOf(Control control, Func<long> clock)
    {
        var (done, busyUntil) = (new List<PartAction>(), 0L);
        return (new Typist(new KeyMap([control]), action =>
        {
            done.Add(action);
            return action.Verb is Verb.Press ? (busyUntil = Math.Max(busyUntil, clock()) + Press) - clock() : 0;
        }), done);
    }

    [Test]
    public void An_encoder_turns_with_the_arrows()
    {
        var map = new KeyMap([Encoder]);
        Assert.That(map.Legend.Single(), Is.EqualTo("←→ Enter: encoder"));
        Assert.That(map.Find(KeyMap.Left), Is.EqualTo(new PartAction(Verb.Turn, "encoder", Value: "-1")));
    }

    [Test]
    public void Parts_share_the_keyboard_in_whatever_order_they_come()
    {
        Control[] all = [Button("start"), Button("stop"), Button("back"), Encoder, Keypad, Shield];
        string[] legend =
        [
            "k: back", "[] Space: encoder", "123a456b789c*0#d: keypad", "→↑↓← Enter: shield", "s: start", "t: stop",
        ];
        Assert.That(new KeyMap(all).Legend, Is.EqualTo(legend));
        Assert.That(new KeyMap(Enumerable.Reverse(all)).Legend, Is.EqualTo(legend));
        Assert.That(new KeyMap(all).Find('A'), Is.EqualTo(new PartAction(Verb.Press, "keypad", "A")));
    }

    [Test]
    public void A_key_that_is_held_for_seconds_leaves_few_presses_waiting()
    {
        var now = 0L;
        var (typist, done) = TypistOf(Keypad, () => now);
        for (; now < 5 * Second; now += 30 * Millisecond)
        {
            typist.Type('1', now);
        }
        Assert.That(done.Count * Press - now, Is.InRange(0, 3 * Press));
    }

    [Test]
    public void A_pasted_code_arrives_whole()
    {
        var (typist, done) = TypistOf(Keypad, () => 0);
        "11234567".ToList().ForEach(key => typist.Type(key, 0));
        Assert.That(string.Concat(done.Select(action => action.Key)), Is.EqualTo("11234567"));
    }

    [Test]
    public void A_key_in_the_window_is_held_until_it_comes_up_and_does_not_repeat()
    {
        var (typist, done) = TypistOf(Shield, () => 0);
        typist.KeyDown(KeyMap.Up, 0);
        typist.KeyDown(KeyMap.Up, Second);
        typist.KeyUp(KeyMap.Up);
        Assert.That(done.Select(action => action.Verb), Is.EqualTo(new[] { Verb.Press, Verb.Hold, Verb.Release }));
    }
}
