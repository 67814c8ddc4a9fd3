using RenodeLcd.Lcd.Sources;

namespace RenodeLcd.Lcd.Tests;

internal sealed class SourcePathsTests
{
    [TestCase("/home/a/Debug|../Core/./Src|main.c", "/home/a/Core/Src/main.c")]
    [TestCase("/home/a|/usr/include/|io.h", "/usr/include/io.h")]
    [TestCase(@"C:\work\MDK-ARM||..\Src\main.c", "C:/work/Src/main.c")]
    [TestCase(@"C:\work|D:\lib\|lcd.c", "D:/lib/lcd.c")]
    [TestCase(@"\\server\share|lcd.c", "//server/share/lcd.c")]
    [TestCase("|../..|lcd.c", "../../lcd.c")]
    [TestCase("a\u001b[2J\n.c", @"a\x1B[2J\x0A.c")]
    public void Parts_are_joined_as_their_own_system_would(string parts, string path) =>
        Assert.That(SourcePaths.Join(parts.Split('|')), Is.EqualTo(path));

    [TestCase("C:/ci/firmware-samples/faults/lcd.c", "firmware-samples/faults/lcd.c")]
    [TestCase("/elsewhere/lcd.c", "firmware-samples/sharing/lcd.c")]
    [TestCase("../faults/lcd.c", "firmware-samples/faults/lcd.c")]
    [TestCase("/elsewhere/README.md", null)]
    public void A_file_that_has_moved_is_found_around_the_ELF(string path, string? found) => Assert.That(
        SourcePaths.Relocate(path, Repository.PathOf("firmware-samples/sharing/uno")),
        Is.EqualTo(found is null ? path : SourcePaths.Join(Repository.PathOf(found))));

    [Test]
    public void Only_a_path_beneath_the_current_folder_is_shortened()
    {
        var here = SourcePaths.Join(Environment.CurrentDirectory);
        Assert.That(
            (new SourceLine($"{here}/src/a.c", 1).File, SourcePaths.Shorten($"at {here}2/a.c or /x{here}/a.c")),
            Is.EqualTo(("src/a.c", $"at {here}2/a.c or /x{here}/a.c")));
    }

    [TestCase("12:C:/a b.c", "at C:/a b.c:12")]
    [TestCase("~3:a.c", "near a.c:3")]
    [TestCase("-", null)]
    [TestCase("-1:a.c", null)]
    [TestCase("3:", null)]
    public void A_line_is_saved_as_text(string saved, string? shown)
    {
        var line = SourceLine.Deserialize(saved);
        Assert.That((line?.ToString(), line?.Serialize() ?? saved), Is.EqualTo((shown, saved)));
    }

    [TestCase("static void put(int c) { send(c); }", 1, "put")]
    [TestCase("static const char *name(void)\r\n{\r\n    if (x) f(y);\r\n}", 4, "name")]
    [TestCase("void\nput (int c) {\n  f(c);", 3, "put")]
    [TestCase("static __attribute__((cold)) void Lcd::put(\n  int c)\n{", 3, "Lcd::put")]
    [TestCase("void a(void) {\n}\nclass B {\n  void c() { d(); }", 4, null)]
    [TestCase("void a(void);\nclass B {\n  void c() { d(); }", 3, null)]
    [TestCase("void a(void) {", 2, null)]
    public void The_function_around_a_line_is_told_by_its_layout(string text, int line, string? function) =>
        Assert.That(SourceText.FunctionAt(text, line), Is.EqualTo(function));
}
