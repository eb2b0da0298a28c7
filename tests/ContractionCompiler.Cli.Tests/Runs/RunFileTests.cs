using System.Text;
using System.Text.RegularExpressions;
using ContractionCompiler.Cli.RunFiles;
using ContractionCompiler.Cli.Runs;

namespace ContractionCompiler.Cli.Tests.Runs;

public sealed partial class RunFileTests : IDisposable
{
    private readonly TinyRun run = new();

    public void Dispose() => run.Dispose();

    [Theory]
    [InlineData("beta =", "betta =", "run.toml(10): 'betta' is not a key of [gauge]. Did you mean 'beta'?")]
    [InlineData("[gauge]", "[guage]", "(8): 'guage' is not a key of the top of the file. Did you mean 'gauge'?")]
    [InlineData("from =", "form =", "run.toml(6): 'form' is not a key of [parameters]. Did you mean 'from'?")]
    [InlineData("from = 1", "", "run.toml(4): [parameters] needs a value for from.")]
    [InlineData("z = 1.5", "z = 1.5\nZ = 2", "run.toml(6): 'Z' is already given on line 5.")]
    [InlineData("z = 1.5", "z = nan", "run.toml(5): 'z' must be a finite number")]
    [InlineData("z = 1.5", "z = 1.5\nL = 8", "L is given as 8, but the lattice has L = 4.")]
    [InlineData("2.1", "2,1", "run.toml(10): this is not TOML. Write numbers with a decimal point")]
    [InlineData("0.1", ".1", "a digit on each side")]
    [InlineData("\"wilson\"", "“wilson”", "straight quotes")]
    [InlineData("\"wilson\"", "wilson", "Put text in \"quotes\"")]
    [InlineData("\"tiny.wick\"", "\"specs\\mine.wick\"", "Write a path with /")]
    [InlineData("spec =", "My first run\nspec =", "run.toml(1): this is not TOML. Write key = value, or begin a title")]
    [InlineData("wilson", "wilsno", "'action' must be one of wilson, clover, overlap. Did you mean 'wilson'?")]
    [InlineData("wilson", "clover", "run.toml(14): Clover quarks need a value of csw.")]
    [InlineData("mass = 0.1", "vectors = 'v.{n}.h5'", "'action' is for a propagator that is solved")]
    [InlineData("propagators.light", "propagators.up", "needs a table [propagators.light]")]
    [InlineData("[4, 4, 4, 8]", "[4, 8]", "'lattice' must list four extents")]
    [InlineData("[4, 4, 4, 8]", "[1000, 1000, 1000, 1000]", "run.toml(8)")]
    [InlineData("\"0..5\"", "\"5..0\"", "a range runs upwards")]
    [InlineData("\"0..5\"", "\"0..999999999\"", "at most 1000000 configurations")]
    [InlineData("\"0..5\"", "['0..5', 3]", "names 3 twice")]
    [InlineData("configurations = \"0..5\"", "", "a generated ensemble needs a range")]
    [InlineData("spec =", "version = 2\nnovelty = 1\nspec =", "'version' is 2, and this wickc reads only version 1.")]
    [InlineData("[gauge]", "[correlators]\n[gauge]", "Start from one.")]
    [InlineData("[gauge]", "[contraction]\nmemory = 12\n[gauge]", "run.toml(9): 'memory'")]
    [InlineData("tiny.wick", "lost.wick", "lost.wick")]
    public void AFaultIsLocatedAndNothingIsWritten(string old, string replacement, string message)
    {
        run.Edit("run.toml", old, replacement);

        run.Run().IsRefused(message);

        Assert.False(Directory.Exists(run.Out));
    }

    [Fact]
    public void AnUnknownParameterGetsASuggestion() => run.Run("--set", "form=2").IsRefused("Did you mean 'from'?");

    [Fact]
    public void TheExampleIsReadyToRun()
    {
        var request = new RunRequest(Path: null, run.Out, new Parameters(), Threads: null, Shard: null, Analyses: true);

        var plan = new RunPlan(request, share: null, new(TextWriter.Null, TextWriter.Null));

        Assert.Equal(8, plan.Parameters["L"]);
    }

    [Theory]
    [InlineData("[")]
    [InlineData("{a=")]
    public void DeepNestingIsRefused(string opening)
    {
        run.Folder.Write("run.toml", $"notes = {string.Concat(Enumerable.Repeat(opening, 100_000))}");

        run.Run().IsRefused("run.toml");
    }

    // Stored results are used only if every setting is read as before, so nothing may be left to compute.
    [Fact]
    public void AnyWayOfSavingMeansTheSameRun()
    {
        run.Edit("run.toml", "0..5", "0..0");
        run.Run("--shard", "0/1").Succeeds();
        var (clean, random) = (File.ReadAllText(run.Folder["run.toml"]), new Random(3));
        Encoding[] encodings = [new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];
        Func<string, string>[] habits =
        [
            text => Key().Replace(text, key => key.Value.ToUpperInvariant()),
            text => Key().Replace(text, key => key.Value.Replace('-', '_')),
            text => text.Replace("wilson", "Wilson"),
            text => text.Replace(" = ", "\t=\u00A0"),
            text => text.Replace("2.1", "\"2.1\"").Replace("10", "10.0"),
            text => text.Replace("\n", "  \n\n"),
            text => $"# Läuft\n\n{text}",
        ];
        for (var trial = 0; trial < 24; trial++)
        {
            var text = habits.Where(_ => random.Next(2) == 0).Aggregate(clean, (sofar, habit) => habit(sofar));
            text = text.Replace("\n", random.GetItems(["\n", "\r\n", "\r"], 1)[0]);
            File.WriteAllText(run.Folder["run.toml"], text, encodings[trial % encodings.Length]);

            Assert.Contains("1 done already", run.Run("--shard", "0/1").Succeeds().Error);
        }
    }

    [Theory]
    [InlineData("\"100..20..160\"", new[] { 100, 120, 140, 160 })]
    [InlineData("\"3 .. 5\"", new[] { 3, 4, 5 })]
    [InlineData("[40, \"1..2\", 7]", new[] { 1, 2, 7, 40 })]
    [InlineData("12", new[] { 12 })]
    public void ConfigurationsAreListedOrRanged(string value, int[] expected) =>
        Assert.Equal(expected, RunFile.Parse("run.toml", $"configurations = {value}").Listed());

    [Theory]
    [InlineData("lat.{n}", "lat.20 lat.100 lat.100.bak lat.x", "20 100")]
    [InlineData("lat(a)+.*", "lat(a)+.0020 lata.7", "20")]
    [InlineData("c{n}/v.{n:4}.bin", "c5/v.0005.bin c6/w.0006.bin c7/v.0007.bin", "5 7")]
    [InlineData("a/v{n}_{n}", "a/v1_1 a/v2_3", "1")]
    public void APatternFindsItsFiles(string pattern, string files, string numbers)
    {
        foreach (var file in files.Split(' '))
        {
            OutputFile.WriteText(run.Folder[file], "");
        }

        var found = FilePattern.Read(new Setting(run.Folder["run.toml"], 1, "files", pattern));

        Assert.Equal(numbers, string.Join(' ', found.Numbers));
        Assert.All(found.Numbers, number => Assert.True(File.Exists(found.For(number))));
    }

    [GeneratedRegex(@"^[\w\[\].-]+", RegexOptions.Multiline)]
    private static partial Regex Key();
}
