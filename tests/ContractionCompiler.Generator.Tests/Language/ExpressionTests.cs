namespace ContractionCompiler.Generator.Tests.Language;

public sealed class ExpressionTests
{
    [Theory]
    [InlineData("1 = 2")]
    [InlineData("sqrt 2 = 1.4142135623730951")]
    [InlineData("gamma1 * gamma2 = gamma2 * gamma1")]
    [InlineData("piPlus rest = piMinus rest")]
    [InlineData("[ 1; 2 ] = [ 1; 2; 3 ]")]
    [InlineData("(1, \"a\") = (1, \"b\")")]
    [InlineData("u = d")]
    public void WhatIsFalseIsFoundFalse(string condition) =>
        Assert.Equal([203], Specs.Numbers($"open Std\nlet x = if {condition} then 0 else failwith \"False.\""));

    [Theory]
    [InlineData("1 / 3 + 1 / 6 = 0.5")]
    [InlineData("1e-3 * 2.5E2 = 1 / 4 && 2. = 2")]
    [InlineData("1 + 2 * 3 - 4 / 2 - 1 = 4")]
    [InlineData("8 / 4 / 2 = 1 && 7 % 3 = 1 && -7 % 3 = -1")]
    [InlineData("sqrt 2 * sqrt 6 = 2 * sqrt 3")]
    [InlineData("sqrt (2 / 3) = sqrt 6 / 3")]
    [InlineData("sqrt (-4) = 2 * i && i * i = -1 && sqrt (-2) * sqrt (-3) = -sqrt 6")]
    [InlineData("sqrt (1000003 * 1000003 * 20) = 2000006 * sqrt 5")]
    [InlineData("1 / (1 + sqrt 2) = sqrt 2 - 1")]
    [InlineData("(let x = 1 + sqrt 6 + i * sqrt 10 - sqrt 15 in x * (1 / x) = 1)")]
    [InlineData("conj (1 + 2 * i) = 1 - 2 * i && abs (3 + 4 * i) = 5 && abs (1 - sqrt 2) = sqrt 2 - 1")]
    [InlineData("pown 2 10 = 1024 && pown 2 -2 = 1 / 4 && pown 5 0 = 1")]
    [InlineData("sqrt 2 < 3 / 2 && min 1 2 = 1 && max 1 2 = 2 && (1, 5) < (2, 0)")]
    [InlineData("(let z = parameter \"z\" in (z + 1) * (z - 1) / z = z - 1 / z)")]
    public void NumbersAreExact(string condition) => Specs.Holds(condition);

    [Theory]
    [InlineData("(1, 2, 3) + (1, 0, 0) - 2 * (0, 1, 0) = (2, 0, 3)")]
    [InlineData("-(1, 0, 2) = (-1, 0, -2) && (2, 4, 6) / 2 = (1, 2, 3) * 1")]
    [InlineData("unit (1, -1, 0) = (1 / sqrt 2, -1 / sqrt 2, 0)")]
    [InlineData("dot (1, 2, 3) (1, 1, -1) = 0 && cross (1, 0, 0) (0, 1, 0) = (0, 0, 1)")]
    [InlineData("gamma1 * gamma2 * gamma3 * gamma4 = gamma5")]
    [InlineData("slash (1, 2, i) * slash (1, 2, i) = 4 * identity")]
    [InlineData("bilinear u (gamma1 + i * gamma2) d rest = bilinear u gamma1 d rest + i * bilinear u gamma2 d rest")]
    [InlineData("piPlus rest * piMinus rest = piMinus rest * piPlus rest")]
    [InlineData("shift 1 (shift 2 (piPlus rest)) = shift 3 (piPlus rest)")]
    [InlineData("adjoint (i * shift 1 (piPlus (0, 0, 1))) = i * shift -1 (piMinus (0, 0, -1))")]
    [InlineData("piPlus rest - piPlus rest = sum []")]
    public void VectorsGammasAndOperatorsHaveTheirAlgebra(string condition) => Specs.Holds(condition);

    [Theory]
    [InlineData("[ 1 .. 3 ] = [ 1; 2; 3 ] && [ 1..3 ] = [ 1; 2; 3; ] && [ 3 .. 1 ] = []")]
    [InlineData("[ 4 .. -2 .. 0 ] = [ 4; 2; 0 ] && [ -1 / 2 .. 1 / 2 ] = [ -0.5; 0.5 ]")]
    [InlineData("[ for x in 1 .. 3 -> x * x ] = [ 1; 4; 9 ]")]
    [InlineData("[ for a, b in [ 1, 2; 3, 4 ] -> a + b ] = [ 3; 7 ]")]
    [InlineData("[ for a in 1 .. 2 do for b in 1 .. 2 do if a <> b then yield a, b ] = [ 1, 2; 2, 1 ]")]
    [InlineData("[ 0; yield! [ 1; 2 ]; if false then 3 elif true then 4 else 5 ] = [ 0 ] @ [ 1; 2; 4 ]")]
    [InlineData("List.collect (fun x -> [ x; -x ]) [ 1; 2 ] = [ 1; -1; 2; -2 ]")]
    [InlineData("([ 1 .. 6 ] |> List.filter (fun x -> x % 2 = 0) |> List.map ((*) 10)) = [ 20; 40; 60 ]")]
    [InlineData("List.sortBy (fun x -> x % 2) [ 3; 2; 1; 4 ] = [ 2; 4; 3; 1 ]")]
    [InlineData("List.fold (-) 10 [ 1; 2 ] = 7 && List.reduce ( * ) [ 2; 3 ] = 6 && List.sum [ 1; 2 ] = 3")]
    [InlineData("List.mapi (fun k x -> k * x) [ 5; 6 ] = [ 0; 6 ] && List.rev [ 1; 2 ] = [ 2; 1 ]")]
    [InlineData("List.distinct [ 1; 2; 1 ] = List.concat [ [ 1 ]; [ 2 ] ] && List.isEmpty (List.tail [ 1 ])")]
    [InlineData("List.head [ 7; 8 ] = 7 && List.item 1 [ 7; 8 ] = 8 && List.forall ((<) 0) [ 1; 2 ]")]
    [InlineData("sum [ (1, 0, 0); (0, 1, 0) ] = (1, 1, 0) && sum [ gamma1; gamma1 ] = 2 * gamma1")]
    public void ListsWorkAsInFSharp(string condition) => Specs.Holds(condition);

    [Theory]
    [InlineData("(fun x y -> x - y) 5 3 = 2 && (fun (a, _) -> a) (1, 2) = 1")]
    [InlineData("(fst >> (+) 1) (1, 2) = 2 && (not <| false) && id 1 = snd (0, 1)")]
    [InlineData("(fun n -> n-1) 3 = 2 && (fun n -> n - 1) 3 = 2 && abs -1 = 1")]
    [InlineData("true || 1 / 0 = 1")]
    [InlineData("not (false && 1 / 0 = 1)")]
    [InlineData("sprintf \"%s_%d%A\" \"p\" 2 (0, 0, -1) = \"p_\" + string 2 + \"(0,0,-1)\"")]
    [InlineData("singlet \"strange\" = s && flavour \"s2\" \"strange\" <> s")]
    public void FunctionsAndStringsWorkAsInFSharp(string condition) => Specs.Holds(condition);
}
