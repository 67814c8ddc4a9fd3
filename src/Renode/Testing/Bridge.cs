using System;
using System.Linq;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Antmicro.Renode.Exceptions;
using Antmicro.Renode.Peripherals.Video;
using Antmicro.Renode.Time;
using RenodeLcd.Lcd;
using RenodeLcd.Lcd.Checking;
using RenodeLcd.Lcd.Panel;
using RenodeLcd.Lcd.Reports;

namespace RenodeLcd.Testing
{
    /// <summary>
    /// Serves the Robot keywords, which live in another process. Requests and replies are JSON in Base64, so that no
    /// text from a test or a display is ever parsed by the monitor. The load script reaches it by reflection.
    /// </summary>
    internal static class Bridge
    {
        private const int ScreensInFailure = 5;

        public static string Handle(string encodedRequest)
        {
            object reply;
            try
            {
                reply = Serve(JsonNode.Parse(Convert.FromBase64String(encodedRequest))!);
            }
            catch (Exception mistake) when (mistake is InputException or RecoverableException)
            {
                reply = new { error = mistake.Message };
            }
            return Convert.ToBase64String(Encoding.UTF8.GetBytes(JsonSerializer.Serialize(reply)));
        }

        private static object Serve(JsonNode request) =>
            (string?)request["ask"] == "operate" ? PartOperator.Serve(request) : ServeDisplay(request);

        private static object ServeDisplay(JsonNode request)
        {
            var (machine, peripheral, lcd) =
                DisplayFinder.Find((string?)request["machine"], (string?)request["peripheral"]);
            T Look<T>(Func<Display, long, T> look) =>
                lcd.Look((live, time) => look(HeldScreen.Or(lcd, live, time), time));

            var recent = lcd.Look((display, _) =>
                lcd.Host.RecentScreens ??= new ScreenLog(display) { Capacity = ScreensInFailure });
            var ask = (string?)request["ask"];
            if (ask == "look")
            {
                lcd.Review();
            }
            return ask switch
            {
                "find" => lcd.WiringFault is { } fault ? throw new InputException(fault) : new { machine, peripheral },
                "look" => Look((display, time) => Describe(display, lcd.Host.Display.Findings, time)),
                "line" => Look((display, _) =>
                    Line(display.Glass.ReadScreen(), (int)request["row"]!, (string)request["text"]!)),
                "rule" => new { name = RuleNames.Parse((string)request["name"]!).Name() },
                "picture" => Look((display, time) => Picture(display, lcd.Contrast, time)),
                "screens" => lcd.Look((display, time) => Screens(display, recent, time)),
                "glyph" => Look((display, _) => Glyph(display, (int)request["code"]!, (int)request["controller"]!)),
                "reference" => new { dots = ReferenceImage.ReadDots((string)request["path"]!) },
                "wait" => Wait(lcd, request),
                var other => throw new InputException(
                    $"The plugin does not know '{other}'. Use the keywords that came with it."),
            };
        }

        private static object Describe(Display display, FindingLog findings, long time)
        {
            var screen = display.Glass.ReadScreen();
            var (row, column, underline, blink) = screen.Cursor;
            return new
            {
                time = Seconds(time),
                lines = screen.Lines,
                displayOn = screen.DisplayOn,
                backlight = screen.Backlight,
                cursor = new { row, column, underline, blink },
                dots = display.Glass.ReadSettledDots().Draw(),
                findings = FindingFields.Of(findings, withText: true),
            };
        }

        private static object Picture(Display display, double contrast, long time) => new
        {
            png = ReferenceImage.Encode(
                new Painter(display) { Contrast = contrast }.PaintSettled(time), display.Glass.ReadSettledDots()),
            lines = display.Glass.ReadScreen().Lines,
        };

        private static object Screens(Display display, ScreenLog recent, long time)
        {
            display.Drawing.CatchUp(time);
            return new
            {
                screens = recent.Untaken.Select(each => new { time = Seconds(each.Time), lines = each.Lines }).ToList(),
            };
        }

        private static object Line(Screen screen, int row, string text) =>
            new { isMatch = ScreenMatchers.IsRow(screen, row, text), lines = screen.Lines };

        private static object Glyph(Display display, int code, int controller)
        {
            if (code is < 0 or > byte.MaxValue || controller < 0 || controller >= display.Channels.Count)
            {
                throw new InputException(
                    $"Choose a code from 0 to 255 and a controller from 0 to {display.Channels.Count - 1}.");
            }
            var pattern = display.Glass.PatternOf(display.Channels[controller].Controller, (byte)code);
            return new { rows = pattern.ToArray().Select(DotMatrix.Draw).ToList() };
        }

        private static object Wait(CharacterDisplay lcd, JsonNode request)
        {
            var isMatch = request["rows"] is JsonArray rows
                ? ScreenMatchers.Rows(rows.Select(row => (string)row!).ToList())
                : ScreenMatchers.Text((string)request["text"]!, (int?)request["row"], (bool)request["regex"]!);
            var wait = new ScreenWait(lcd, isMatch, (bool)request["finished"]!, (bool)request["pause"]!);
            var outcome = wait.Run(TimeInterval.FromMicroseconds((ulong)Math.Round((double)request["timeout"]! * 1e6)));
            return new { outcome = outcome.ToString(), time = Seconds(wait.MatchedAt), lines = wait.Match?.Lines };
        }

        private static double Seconds(long nanoseconds) => (double)nanoseconds / Duration.Second;
    }
}
