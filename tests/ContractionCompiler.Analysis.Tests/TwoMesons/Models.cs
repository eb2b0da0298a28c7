using System.Globalization;

namespace ContractionCompiler.Analysis.Tests;

/// <summary>Amplitudes written by hand, among them the six of the reference tables.</summary>
internal static class Models
{
    public static ScatteringChannel Unequal { get; } = new("Kpi", "m1", "m2");

    public static ScatteringChannel Pions { get; } = new("pipi", "m1", "m2", ExchangeSymmetry.Odd);

    public static ScatteringChannel Kaons { get; } = new("KK", "mK", "mK", ExchangeSymmetry.Odd);

    public static Parameters Set(params (string Name, double Value)[] values)
    {
        var parameters = new Parameters();
        Array.ForEach(values, each => parameters[each.Name] = each.Value);
        return parameters;
    }

    public static PartialWave Wave(int l, ScatteringChannel channel, AmplitudeFormula cotangent) =>
        new PartialWave(l, [channel], [[cotangent]]);

    /// <summary>The effective range, Breit-Wigner, or a scattering length alone, according to l.</summary>
    public static PartialWave Usual(int l, ScatteringChannel channel) => Wave(l, channel, l switch
    {
        0 => at => 1 / at["a0"] + at["r0"] * at.K2(channel) / 2,
        1 => at => 6 * Math.PI * at.S.Sqrt() * (at["mR"] * at["mR"] - at.S) / (at["g"] * at["g"]),
        _ => at => 1 / at[$"a{l}"],
    });

    public static PartialWave Coupled()
    {
        static AmplitudeFormula Coupling(string name) =>
            at => at[name] / (6 * Math.PI * at.S.Sqrt()).Sqrt();
        static AmplitudeFormula Constant(string name) => at => at[name] / at.S.Sqrt();
        return new PartialWave(
            1,
            [Pions, Kaons],
            [new(at => at["mR"], [Coupling("g"), Coupling("gK")])],
            [[Constant("c11"), Constant("c12")], [Constant("c12"), Constant("c22")]]);
    }

    public static TMatrix With(Parameters values, params PartialWave[] waves) =>
        new Amplitude(waves) { Fixed = [.. values.Names] }.With(values);

    public static IEnumerable<CsvRow> Rows(string table, string model) =>
        CsvTable.Read(TestFiles.Outside($"two-mesons/{table}.csv"), "model").Rows
            .Where(row => row.Text("model") == model);

    public static TMatrix Reference(string model)
    {
        var rows = Rows("models", model).ToLookup(row => row.Text("name") == "waves");
        var values = Set([.. rows[false].Select(row => (row.Text("name"), row.Number("value")))]);
        var waves = rows[true].Single().Text("value").Split(' ')
            .Select(l => int.Parse(l, CultureInfo.InvariantCulture));
        var channel = model switch
        {
            "pipi-SD" => Pions with { Exchange = ExchangeSymmetry.Even },
            "pipi-PF" => Pions,
            _ => Unequal,
        };
        return model == "pipi-kk" ? With(values, Coupled()) : With(values, [.. waves.Select(l => Usual(l, channel))]);
    }

    public static Irrep IrrepOf(CsvRow row) =>
        Irrep.Of(new(row.WholeNumber("dx"), row.WholeNumber("dy"), row.WholeNumber("dz")), row.Text("irrep"))!;

    public static QuantisationCondition Condition(TMatrix amplitude, Irrep irrep) =>
        new(new(amplitude.Amplitude, irrep), amplitude.Values["L"], amplitude);

    public static List<Root> Roots(TMatrix amplitude, Irrep irrep) =>
        new LevelScan(Condition(amplitude, irrep), amplitude)
            .Between(Math.Pow(amplitude.Values["low"], 2), Math.Pow(amplitude.Values["high"], 2));
}
