using ContractionCompiler.Analysis.Reporting;

namespace ContractionCompiler.Analysis;

/// <summary>Our results for one of the paper's ensembles, as rows beside the paper's.</summary>
internal sealed class Comparison(PublishedEnsemble paper)
{
    public Logbook Log { get; } = PhaseAnalysis.Analyse(paper.Table, paper.Parameters, PhaseModel.GounarisSakurai);

    public string Title => $"m_π = {Mass}";

    public string Folder => Invariant($"mpi{paper.Label}");

    private string Mass => Invariant($"{paper.Label} MeV");

    private FormFactorFit Ours => Log.All<FormFactorFit>().First();

    public Figures Figures()
    {
        var phases = ScatteringPlots.Phases(Ours.Points.Phase.Spectrum, Ours.Points.Phase);
        var modulus = FormFactorPlots.Modulus(Ours.Points, Ours, null);
        return new Figures(
            phases with { Name = $"{Folder}-phase", Caption = $"δ₁ at {Title}, with our fit." },
            modulus with { Name = $"{Folder}-form-factor", Caption = $"|F_π| at {Title}, with our fit." });
    }

    public IEnumerable<string[]> Phases() => paper.Rows.Zip(Ours.Points.Levels, (row, level) =>
    {
        var delta = level.Delta! * (180 / Math.PI);
        var difference = Notation.Fixed(delta.Value - PublishedEnsemble.Read(row[1]).Value, 2);
        return (string[])[Mass, level.Name, $"{level.Index}", row[0], row[2], row[1], $"{delta}", difference];
    });

    public IEnumerable<string[]> Coefficients()
    {
        var held = Quantities.Of(AtThePapersResonance());
        return ((string[])["c0", "c1", "c2", "free_c0.charge"])
            .Select(key => Row(key, held.First(quantity => quantity.Key == key).Value.ToString()));
    }

    public IEnumerable<string[]> Resonance()
    {
        var phase = new GounarisSakurai(paper.PionMass / 1000, Printed("m_rho") / 1000, Printed("g"));
        var radius = Ours.Model.ChargeRadius(phase, [Printed("c1"), Printed("c2")]);
        return [Row("m_rho", ""), Row("g", ""), Row("r2", Notation.Fixed(radius * Math.Pow(Scale.OfGeV.Fermi, 2), 3))];
    }

    public IEnumerable<string[]> FWave() => FWaveTable.Rows(Ours.FWaveShift(1)).Select(row => (string[])[Mass, .. row]);

    private double Printed(string key) => PublishedEnsemble.Read(paper.Results[key]).Value;

    private string[] Row(string key, string last)
    {
        var ours = Quantities.Of(Log).First(quantity => quantity.Key == key);
        return [Mass, Text.WithUnit(ours.Label, ours.Unit), paper.Results[key], $"{ours.Value}", last];
    }

    private Logbook AtThePapersResonance()
    {
        var exact = paper.Table.Levels.Select(level => level with { Energy = new(level.Energy.Value, 0) });
        var spectrum = new LevelTable([.. exact]).ToSpectrum(paper.Parameters);
        var log = spectrum.Log;
        var phase = Ours.Points.Phase with
        {
            Spectrum = spectrum,
            RhoMass = log.Resampling.Exact(Printed("m_rho") / log.Scale.MeV),
            Coupling = log.Resampling.Exact(Printed("g")),
        };
        PhaseAnalysis.FitFormFactors(new FormFactorPoints(phase, spectrum.Levels));
        return log;
    }
}
