using System.Globalization;

namespace ContractionCompiler.Analysis;

/// <summary>
/// Tables II to IV of X. Feng, S. Aoki, S. Hashimoto and T. Kaneko, "Timelike pion form factor in lattice QCD",
/// arXiv:1412.6319, for one pion mass. Energies are in MeV, phases in degrees, and coefficients in GeV units.
/// </summary>
/// <remarks>The numbers are as the paper prints them. Each row holds E*, δ₁ and |F_π|.</remarks>
internal sealed record PublishedEnsemble(
    int Label, double PionMass, string[][] Rows, Dictionary<string, string> Results)
{
    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    private static readonly Irrep[] Sets =
    [
        Irrep.Named(new(0, 0, 0), "T1-")!,
        Irrep.Named(new(0, 0, 1), "A2-")!,
        Irrep.Named(new(1, 1, 0), "B1-")!,
        Irrep.Named(new(1, 1, 1), "A2-")!,
        Irrep.Named(new(1, 1, 0), "B2-")!,
    ];

    public static IReadOnlyList<PublishedEnsemble> Both { get; } =
    [
        new(
            380,
            378.6,
            [
                ["876(7)", "133.6(2.8)", "41.0(5.7)"], ["1203(8)", "174.1(3.9)", "1.64(14)"],
                ["817(3)", "4.95(10)", "9.28(42)"], ["947(10)", "158.1(3.0)", "7.23(29)"],
                ["848(9)", "15.73(87)", "19.9(4.0)"], ["987(10)", "163.1(2.8)", "3.95(35)"],
                ["913(19)", "18.9(5.4)", "13.0(4.2)"], ["1047(32)", "152(23)", "4.2(3.2)"],
                ["871(12)", "52.7(5.6)", "41.6(5.9)"], ["1040(10)", "164.9(3.5)", "3.26(29)"],
            ],
            Named("1.273(51)", "0.31(10)", "-0.07(17)", "1.08(14)", "875(7)", "5.85(19)", "0.377(38)")),
        new(
            290,
            291.8,
            [
                ["796(12)", "111.9(3.9)", "14.8(1.9)"], ["1134(13)", "157.8(7.0)", "1.60(26)"],
                ["671(4)", "3.16(25)", "3.65(14)"], ["875(19)", "140.1(5.2)", "7.36(85)"],
                ["718(8)", "8.3(1.1)", "5.35(34)"], ["936(31)", "139.3(8.2)", "4.83(21)"],
                ["750(34)", "14.3(6.5)", "7.6(1.9)"], ["1054(101)", "133(31)", "3.78(62)"],
                ["813(13)", "21.8(5.0)", "14.3(1.3)"], ["964(21)", "150.1(6.8)", "3.73(31)"],
            ],
            Named("1.195(47)", "0.29(19)", "-0.00(27)", "1.12(16)", "819(14)", "5.78(23)", "0.392(41)")),
    ];

    /// <summary>
    /// The paper rounds the spacing to 0.112 fm; its phase shifts follow from its energies with this 1/a.
    /// </summary>
    public Parameters Parameters => new()
    {
        [ParameterName.BoxSize] = 24,
        [ParameterName.InverseSpacing] = 1759,
        [ParameterName.PionMass] = PionMass,
    };

    public LevelTable Table => new([.. Rows.Select(
        (row, i) => new TabulatedLevel($"set{i / 2 + 1}", i % 2, Sets[i / 2], Read(row[0]), Read(row[2])))]);

    /// <summary>An error with no decimal point is in units of the value's last digit.</summary>
    public static Tabulated Read(string printed)
    {
        var parts = printed.Split('(', ')');
        var (value, error) = (decimal.Parse(parts[0], Culture), decimal.Parse(parts[1], Culture));
        return new((double)value, (double)error / Math.Pow(10, error.Scale == 0 ? value.Scale : 0));
    }

    private static Dictionary<string, string> Named(params string[] results) =>
        ((string[])["c0", "c1", "c2", "free_c0.charge", "m_rho", "g", "r2"]).Zip(results).ToDictionary();
}
