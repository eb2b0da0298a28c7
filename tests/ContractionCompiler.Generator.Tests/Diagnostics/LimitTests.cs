namespace ContractionCompiler.Generator.Tests.Diagnostics;

public sealed class LimitTests
{
    private const int Many = 20_000;

    private static readonly Dictionary<string, (string Text, int Rule)> Runaways = new()
    {
        ["brackets"] = ($"let x = {Repeat("(")}1{Repeat(")")}", 901),
        ["lists"] = ($"let x = {Repeat("[")}", 901),
        ["signs"] = ($"let x = {Repeat("- ")}1", 901),
        ["patterns"] = ($"let {Repeat("(")}x = 1", 901),
        ["functions"] = ($"let x = {Repeat("fun a -> ")}1", 901),
        ["choices"] = ($"let x = if true then 1 {Repeat("elif true then 1 ")}", 901),
        ["loops"] = ($"let x = [ {Repeat("for a in [] do ")} 1 ]", 901),
        ["definitions"] = (Repeat("let a = "), 901),
        ["composition"] = ("let f = List.fold (>>) id [ for n in 1 .. 20000 -> id ]\nlet x = f 1", 901),
        ["deep value"] = ("let x = List.fold (fun list _ -> [ list ]) [] [ 1 .. 20000 ]", 901),
        ["deep comparison"] = ("let y = (let x = List.fold (fun l _ -> [ l ]) [] [ 1 .. 20000 ] in x = x)", 901),
        ["doubling list"] = ("let x = List.fold (fun l _ -> l @ l) [ 1 ] [ 1 .. 99 ]", 903),
        ["doubling text"] = ("let x = List.fold (fun s _ -> s + s) \"a\" [ 1 .. 99 ]", 903),
        ["squaring"] = ("let x = List.fold (fun n _ -> n * n) 3 [ 1 .. 99 ]", 903),
        ["squaring a parameter"] = ("let x = List.fold (fun n _ -> n * n) (parameter \"z\") [ 1 .. 99 ]", 903),
        ["exponent"] = ("let x = 1e999999999999", 903),
        ["root"] = ("let x = sqrt (1e200 + 1)", 903),
        ["file"] = (new string(' ', 2_000_000), 903),
        ["distinct pions"] = (
            "open Std\nlet m = correlators [ \"x\", List.fold (fun o n -> o * piPlus (n, 0, 0)) 1 [ 1 .. 8 ] ]", 904),
        ["neutral pions"] = (
            "open Std\nlet m = correlators [ \"x\", List.fold (fun o n -> o * piZero (n, 0, 0)) 1 [ 1 .. 8 ] ]", 904),
        ["one neutral pion many times"] = (
            "open Std\nlet m = correlators [ \"x\", List.fold (fun o _ -> o * piZero rest) 1 [ 1 .. 16 ] ]", 904),
    };

    public static TheoryData<string> Names => [.. Runaways.Keys];

    [Theory]
    [MemberData(nameof(Names))]
    public void ARunawayEndsAtALimit(string name) =>
        Assert.Equal([Runaways[name].Rule], Specs.Numbers(Runaways[name].Text).Where(number => number / 100 != 5));

    [Fact]
    public void LongFlatTextIsNotNesting() =>
        Specs.Holds($"x = {Many} && List.length y = {Many}", $"let x = 0{Repeat(" + 1")}\nlet y = [ {Repeat("1; ")}]");

    [Fact]
    public void AFloodOfErrorsIsCutShort() => Assert.Equal(100, Specs.Numbers(Repeat("let x = y\n")).Count());

    [Fact]
    public void CancellationStopsTheWork() => Assert.ThrowsAny<OperationCanceledException>(() =>
        SpecCompilation.Create(new("spec.wick", "let x = 1"), cancellation: new(canceled: true)));

    private static string Repeat(string text) => string.Concat(Enumerable.Repeat(text, Many));
}
