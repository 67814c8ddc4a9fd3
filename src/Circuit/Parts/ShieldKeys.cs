using System.Numerics;

namespace RenodeLcd.Circuit.Parts;

/// <summary>
/// The keys of the usual LCD keypad shield: 2 kΩ from the supply, and a ladder of 330 Ω, 620 Ω, 1 kΩ and 3.3 kΩ that
/// each key grounds at its own rung. Of several keys, the nearest counts. The resistors are exact, and nothing bounces.
/// </summary>
internal sealed class ShieldKeys : KeyedPart
{
    private const double OhmsToSupply = 2000;

    private static readonly double[] OhmsToGround = [0, 330, 950, 1950, 5250];

    private readonly Lead lead;

    public ShieldKeys(Socket socket) : base(socket, ["right", "up", "down", "left", "select"])
    {
        lead = socket.Lead("pin", usualPin: "A0");
        KeysMoved();
    }

    protected override void KeysMoved()
    {
        var share = 1.0;
        if (KeysDown != 0)
        {
            var ohms = OhmsToGround[BitOperations.TrailingZeroCount(KeysDown)];
            share = ohms / (ohms + OhmsToSupply);
        }
        lead.SetVolts(share * Socket.Supply, Socket.Supply);
    }
}
