using System.Globalization;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using ContractionCompiler.Analysis.Reporting;

namespace ContractionCompiler.Analysis.Tests;

public sealed partial class ReportTests : IDisposable
{
    private readonly ScratchFolder scratch = new();

    public static TheoryData<int> Seeds => [.. Enumerable.Range(0, Effort.Of("WICKC_ENSEMBLES", usual: 12))];

    public void Dispose() => scratch.Dispose();

    // From no noise to nothing but noise, on as few as two configurations.
    [Theory]
    [MemberData(nameof(Seeds))]
    public void AnyEnsembleGivesAWholeReportWithNoNaN(int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var size = Pick(2, 2, 3);
        var world = Pick(World.Resonant, World.Bound with { SpeedSquared = 0.8 });
        world = world with { Operators = size, States = Pick(size, 4) };
        var synthesis = new Synthesis(Pick(2, 3, 8, 20), 24)
        {
            Noise = Pick(0, 0.02, 0.1, 0.3, 1, 10),
            Growth = Pick(0.05, 0.3),
            Seed = seed,
        };
        var parameters = Synthesis.Set(
            ("L", world.Size), ("freeShift", Pick(0, 1)), ("bootstrap", Pick(0, 0, 30)), ("aInverse", 1500));

        var summary = Program(reference: Pick(1, 4), window: Pick(1, 3, 20))
            .Run(synthesis.Make(world.Truths()), parameters, scratch.Root);
        Assert.DoesNotContain(summary.Warnings, warning => NotFinite().IsMatch(warning));
        Assert.All(["levels.csv", "fit.csv", "report.html"], file => Assert.True(File.Exists(scratch[file])));
        AssertSound(scratch.Root);
    }

    [Fact]
    public async Task UsersTextStaysTextAndTheLocaleDoesNotMatter()
    {
        const string Name = "=<b>&\"x_y\" $1 {%}";
        var table = new LevelTable(
            [.. PublishedEnsemble.Both[0].Table.Levels.Select(level => level with { Name = Name + level.Name })]);
        var options =
            new ReportOptions { Title = Name, Notes = [Name], SpecText = Name, Links = [new(Name, "javascript:x")] };
        void Write(string culture)
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            PhaseAnalysis.Run(
                table,
                PublishedEnsemble.Both[0].Parameters,
                PhaseModel.GounarisSakurai,
                scratch[$"in{culture}"],
                options);
        }

        await Task.WhenAll(Task.Run(() => Write("")), Task.Run(() => Write("sv-SE")));
        var page = File.ReadAllText(scratch["in/report.html"]);
        Assert.Equal(page, File.ReadAllText(scratch["insv-SE/report.html"]));
        Assert.DoesNotContain("<b>", page);
        Assert.DoesNotContain("\"javascript:", page);
        Assert.Equal(Name + "set1", CsvTable.Read(scratch["in/levels.csv"], "name").Rows[0].Text("name"));
        AssertSound(scratch.Root);
    }

    [Fact]
    public void TablesAreWrittenForSpreadsheetsAndLatex()
    {
        var table = new Table("t", "", ["m_ρ (GeV⁻²)", "a_b, 5%"], [["-0.07(17)", "2.61(18)e-5"]]);
        Assert.Equal("m_ρ (GeV⁻²),\"a_b, 5%\"\n-0.07(17),2.61(18)e-5\n", TableText.Csv(table));
        Assert.Contains(@"$m_{\rho }$ (GeV${}^{-2}$) & a\_b, 5\% \\", TableText.Latex(table));
        Assert.Contains(@"$-0.07(17)$ & $2.61(18)\times10^{-5}$ \\", TableText.Latex(table));
    }

    [Fact]
    public void ThePapersTablesAreReproducedBesideItsValues()
    {
        var tables = PublishedLevels.Reproduce(scratch.Root).Tables;
        Assert.Equal(20, tables[0].Rows.Count);
        Assert.All(
            tables[0].Rows, row => Assert.InRange(double.Parse(row[^1], CultureInfo.InvariantCulture), -0.3, 0.3));
        Assert.Equal(
            ["0.29(9)", "-0.09(15)", "0.61(12)", "0.22(20)"],
            tables[1].Rows.Where(row => row[1].Contains("GeV")).Select(row => row[^1]));
        Assert.Equal(["0.379", "0.391"], tables[2].Rows.Select(row => row[^1]).Where(cell => cell != ""));
        AssertSound(scratch.Root);
    }

    [GeneratedRegex("NaN|Infinity|∞")]
    private static partial Regex NotFinite();

    [GeneratedRegex("href=\"([^#\"%]+)\"")]
    private static partial Regex Link();

    private static void AssertSound(string folder)
    {
        foreach (var path in Directory.GetFiles(folder, "*", SearchOption.AllDirectories).Where(
            path => Path.GetExtension(path) != ".gz"))
        {
            var text = File.ReadAllText(path);
            Assert.False(NotFinite().IsMatch(text), $"{path} holds a number that is not finite.");
            Assert.All(
                Link().Matches(text), link => Assert.True(File.Exists(Path.Combine(path, "..", link.Groups[1].Value))));
            if (Path.GetExtension(path) == ".svg")
            {
                Assert.Equal("svg", XDocument.Parse(text).Root!.Name.LocalName);
            }
        }
    }

    private static AnalysisProgram Program(int reference, int window)
    {
        static Dispersion Pions(Ensemble data) => data.Once(() => World.Pions(data, from: 4));
        static List<Correlator> Matrices(Ensemble data) => data.Once(() => World.Matrices(data));
        List<Levels> Levels(Ensemble data) => data.Once(() =>
            Matrices(data).ConvertAll(
                matrix => matrix.RemoveAroundTheWorld(Pions(data), 4).Gevp(reference).FitLevels(window)));
        FormFactorPoints Points(Ensemble data) => data.Once(() =>
            Levels(data).Luscher(Pions(data)).FitPhaseShift(PhaseModel.GounarisSakurai).LellouchLuscher("j"));

        return new AnalysisProgram("Test")
        {
            Matrices = [new("set1", data => Matrices(data)[0])],
            Outputs =
            [
                new("polynomial", data => Points(data).FitFormFactor(FormFactorModel.Polynomial(2)).TwoPionAnomaly()),
                new("omnes", data => Points(data).FitFormFactor(FormFactorModel.Omnes(3))),
                new("tail", data => Levels(data)[0].RebuildTail("j")),
                new("decay", data => Levels(data)[1].DecayConstant("j")),
                new("states", data => Matrices(data)[2].Gevp(reference)),
                new("averaged", data => Matrices(data)[3].Gevp(reference).AverageLevels(window)),
                new("plateau", data => Matrices(data)[4].Gevp(reference).ProjectState(0, 5).FitPlateau(3, 8)),
            ],
        };
    }
}
