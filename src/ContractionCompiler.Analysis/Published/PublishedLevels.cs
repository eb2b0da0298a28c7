using ContractionCompiler.Analysis.Reporting;

namespace ContractionCompiler.Analysis;

/// <summary>Puts the published levels of arXiv:1412.6319 through this analysis, and compares the results.</summary>
public static class PublishedLevels
{
    private const string Credit = """
        The energies and form factors are those of Table II of X. Feng, S. Aoki, S. Hashimoto and T. Kaneko, "Timelike
        pion form factor in lattice QCD", arXiv:1412.6319, from JLQCD's 24³×48 overlap ensembles. Their covariance is
        not published, so they count as independent here.
        """;

    private const string OnPhases = """
        Each δ₁ follows from its energy alone, with L = 24 and 1/a = 1759 MeV. The energies are printed to 1 MeV, which
        is enough to move a phase by a few tenths of a degree. Our errors are propagated from E* with m_π fixed, so
        they miss what cancels between the two.
        """;

    private const string OnCoefficients = """
        The paper fits with its full covariance, in which |F_π|, E*, m_ρ and g move together. Without it the points get
        other weights, which moves c1 most at 290 MeV, and errors add that would cancel, which makes ours larger. The
        last column holds E*, m_ρ and g at the paper's values, so that only the errors of |F_π| enter. F_π(0) is from
        the fit with a free c0, and should be 1.
        """;

    private const string OnResonance = """
        m_ρ and g come from a fit to the energies, and differ from the paper's by the missing covariance. The radius
        inherits the difference in c1 and c2. The last column evaluates our formula for it at the paper's own m_ρ, g,
        c1 and c2, and differs from the printed value by their rounding.
        """;

    private const string OnFWave = """
        The paper neglects the F wave, which shares each of its irreps. Here the same levels are fitted again with δ₃
        proportional to k⁷, and |F_π| is converted with the Lellouch-Lüscher factor of both waves. The size of 1° is a
        trial, not a measurement. While δ₃ is small, the shifts are in proportion to it.
        """;

    /// <summary>Writes a comparison as report.html, and each pion mass's results in mpi380 and mpi290.</summary>
    public static AnalysisSummary Reproduce(string folder)
    {
        var results = PublishedEnsemble.Both.Select(paper => new Comparison(paper)).ToList();
        var links = results.ConvertAll(result => WriteFullReport(result, folder));
        var phases = new Table(
            "table-2",
            "Table II: phase shifts",
            ["m_π", "Set", "Level", "E* (MeV)", "|F_π|", "δ₁, paper", "δ₁, ours", "Difference"],
            [.. results.SelectMany(result => result.Phases())]);
        var coefficients = new Table(
            "table-3",
            "Table III: the polynomial",
            ["m_π", "Quantity", "Paper", "Ours", "Ours at the paper's m_ρ, g"],
            [.. results.SelectMany(result => result.Coefficients())]);
        var resonance = new Table(
            "table-4",
            "Table IV: the resonance and the radius",
            ["m_π", "Quantity", "Paper", "Ours", "From the paper's fit"],
            [.. results.SelectMany(result => result.Resonance())]);

        var fWave = new Table(
            "f-wave",
            "The shift from an F wave with δ₃ = 1° at the highest level",
            ["m_π", "Quantity", "Without", "Shift", "Shift / error"],
            [.. results.SelectMany(result => result.FWave())]);

        Section[] sections =
        [
            new("Overview", [new Prose(Credit), new Links(links), .. results.Select(result => result.Figures())]),
            new("Phase shifts", [new Prose(OnPhases), phases]),
            new("Form factor", [new Prose(OnCoefficients), coefficients]),
            new("Resonance and radius", [new Prose(OnResonance), resonance]),
            new("The F wave", [new Prose(OnFWave), fWave]),
        ];
        new Document("The paper's tables, reproduced", "arXiv:1412.6319, from its levels", sections).Write(folder);
        return new([phases.ToSummary(), coefficients.ToSummary(), resonance.ToSummary(), fWave.ToSummary()], []);
    }

    private static ReportLink WriteFullReport(Comparison result, string folder)
    {
        var options = new ReportOptions
        {
            Title = $"The published levels at {result.Title}",
            Notes = [Credit],
            Links = [new("The comparison with the paper", "../report.html")],
        };
        new Report(result.Log, options).Write(Path.Combine(folder, result.Folder));
        return new ReportLink($"The full report for {result.Title}", $"{result.Folder}/report.html");
    }
}
