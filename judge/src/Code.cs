using System.Reflection.Emit;

/// The IL of a method, as text.
static class Code
{
    static readonly Dictionary<short, OpCode> Codes = typeof(OpCodes).GetFields().Select(field => (OpCode)field.GetValue(null)!).ToDictionary(code => code.Value);

    /// `nameOf` and `textOf` say what the token of a symbol and of a string stand for.
    public static IEnumerable<string> Instructions(byte[] body, Func<int, string> nameOf, Func<int, string> textOf)
    {
        for (var at = 0; at < body.Length;)
        {
            var code = Codes[body[at] == 0xFE ? (short)(0xFE00 | body[at + 1]) : body[at]];
            at += code.Size;
            var size = OperandSize(code.OperandType, body, at);
            yield return code.Name + " " + code.OperandType switch
            {
                OperandType.InlineField or OperandType.InlineMethod or OperandType.InlineType or OperandType.InlineTok => nameOf(BitConverter.ToInt32(body, at)),
                OperandType.InlineString => $"\"{textOf(BitConverter.ToInt32(body, at))}\"",
                _ => Convert.ToHexString(body, at, size),
            };
            at += size;
        }
    }

    static int OperandSize(OperandType type, byte[] body, int at) => type switch
    {
        OperandType.InlineNone => 0,
        OperandType.ShortInlineBrTarget or OperandType.ShortInlineI or OperandType.ShortInlineVar => 1,
        OperandType.InlineVar => 2,
        OperandType.InlineI8 or OperandType.InlineR => 8,
        OperandType.InlineSwitch => 4 + 4 * BitConverter.ToInt32(body, at),
        _ => 4,
    };
}
