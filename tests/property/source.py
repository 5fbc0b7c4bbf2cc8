"""Writes a draw as the C++ that a user would write."""

from draws import Draw, Side


def options(draw: Draw) -> list[str]:
    windows = {"kbd": "kbd<4>", "low_overlap": f"low_overlap<{draw.window_p}>", "table": "table<values>"}
    # An istft_stream takes the options of the forward transform.
    cut = "zero_padded" if draw.call == "stream" and draw.inverse and draw.kind == "rfft" else "keep"
    chosen = [*draw.other_options, draw.arithmetic, draw.readout,
              f"norm::{draw.norm}" if draw.norm != "none" else "",
              f"scale<{draw.scale[0]}, {draw.scale[1]}>" if draw.scale != (1, 1) else "",
              f"{cut}<{draw.keep}>" if draw.keep else "",
              f"zero_padded<{draw.samples}>" if draw.samples else "",
              "window::" + windows.get(draw.window, draw.window) if draw.window else ""]
    draw.random.shuffle(chosen)
    return ["cs::" + option for option in chosen if option]


def element_of(side: Side) -> str:
    return f"std::complex<{side.element}>" if side.has_pairs else side.element


def buffer(draw: Draw, side: Side, memory: str, offset: int = 0) -> str:
    """One side of a call, `offset` reals into it."""
    qualifiers = ("const " if memory == "in" else "") + ("volatile " if side.buffer == "volatile" else "")
    element = qualifiers + element_of(side)
    pointer = f"static_cast<{element}*>({memory}) + {(side.start + offset) // side.parts()}"
    length = (side.reals if draw.call == "stream" else side.length) // side.parts()
    if side.buffer == "array":
        return f"*reinterpret_cast<{element}(*)[{length}]>({pointer})"
    if side.buffer == "range":
        return f"std::span<{element}>({pointer}, {length})"
    if side.buffer == "strided":
        return f"cs::strided({pointer}, {side.stride}{', 1' if draw.call == 'channels' else ''})"
    return f"cs::split_complex({pointer}, {pointer} + {side.inner})" if side.buffer == "split" else pointer


def checked(draw: Draw, call: str) -> str:
    """Statements that make the call, and use whatever it returns."""
    has_range = any(side.buffer == "range" for side in draw.sides)
    if draw.arithmetic == "block_floating_point" and draw.call in ("single", "rows"):
        return f"exponent = {call}{'.value_or(draw::did_not_fit)' if has_range else ''};"
    return f"if (!{call}) return draw::did_not_fit;" if has_range else f"{call};"


def returning_call(draw: Draw) -> list[str]:
    source = draw.sides[0]
    if draw.call == "returning":
        lines = [f"const auto y = k({buffer(draw, source, 'in')});"]
    else:
        value = "static_cast<{}>(draw::noise({{}}) {})".format(
            source.element, "& 255" if source.element == "std::uint8_t" else f"* {draw.loudness()}")
        element = ("{" + value.format("2 * i") + ", " + value.format("2 * i + 1") + "}" if source.has_pairs
                   else value.format("i"))
        lines = ["static constexpr auto y = k([] {",
                 f"  std::array<{element_of(source)}, {source.reals // source.parts()}> x{{}};",
                 f"  for (int i = 0; i < std::ssize(x); ++i) x.data()[i] = {element};",
                 "  return x;", "}());"]
    values = "y.values" if draw.arithmetic == "block_floating_point" else "y"
    lines += [f"static_assert(sizeof {values} == {draw.sides[1].reals} * sizeof({draw.sides[1].element}) || is_wild);",
              f"__builtin_memcpy(out, &{values}, sizeof {values});"]
    return lines + ["exponent = y.exponent;"] * (values != "y")


def stream_declaration(draw: Draw, arguments: list[str]) -> str:
    if draw.subject == "convolver":
        return (f"static cs::convolver<{draw.working_type}, {draw.n}, {draw.taps + draw.random.randint(1, 99)}> stream;"
                f" if (!stream.set_response({second_operand(draw)}, {draw.taps})) return draw::did_not_fit;")
    name, hop = ("mdct", []) if draw.kind == "mdct" else ("stft", [str(draw.hop)])
    listed = ", ".join([draw.working_type, arguments[0], *hop, *arguments[1:]])
    return f"cs::{'i' if draw.inverse else ''}{name}_stream<{listed}> stream;"


def second_operand(draw: Draw) -> str:
    """Its real number i is draw::factor(i)."""
    count = draw.taps if draw.subject == "convolver" else 2 * draw.n

    def array(length: int, step: int, first: int = 0) -> str:
        return f"draw::factors<{draw.working_type}, {max(1, length)}, {step}, {first}>"

    forms = [array(count, 1), f"cs::strided({array(count, -1, count - 1)}.data() + {max(0, count - 1)}, -1)"]
    if draw.subject != "convolver":
        forms.append(f"cs::split_complex({array(draw.n, 2)}.data(), {array(draw.n, 2, 1)}.data())")
    return draw.random.choice(forms)


def statements(draw: Draw, arguments: list[str]) -> list[str]:
    source, sink = draw.sides
    room = ", room" if draw.has_workspace else ""
    if draw.call in ("returning", "constant"):
        return returning_call(draw)
    if draw.call == "stream":
        lines = [stream_declaration(draw, arguments)]
        for t in range(draw.count):
            buffers = buffer(draw, source, "in", t * source.distance), buffer(draw, sink, "out", t * sink.distance)
            lines.append(checked(draw, f"stream.process({buffers[0]}, {buffers[1]}{room})"))
        return lines
    x, y = buffer(draw, source, "in"), buffer(draw, sink, "out")
    if draw.subject != "transform":
        first = [checked(draw, f"cs::pointwise::multiply<{draw.n}>({x}, {second_operand(draw)}, {y})")]
        return first * (draw.subject == "multiply_add") + [checked(draw, f"k({x}, {second_operand(draw)}, {y})")]
    if draw.call == "rows":
        return [checked(draw, f"k({x}, {source.stride}, {y}, {sink.stride}{room})")]
    return [checked(draw, f"k({x}, {y}{room})" if draw.call == "single" else f"k.batch({x}, {y}, {draw.count}{room})")]


def kernel_of(draw: Draw, arguments: list[str]) -> str:
    if draw.subject == "convolver":
        return f"cs::convolver<{draw.working_type}, {draw.n}, {5 * draw.n}>{{}}"
    if draw.subject != "transform":
        return f"cs::pointwise::{draw.subject}<{draw.n}>"
    name = draw.kind.replace("half_", "half_i") if "half" in draw.kind else "i" + draw.kind
    listed = ", ".join(arguments)
    if draw.inverse and draw.call == "stream":
        listed = listed.replace("zero_padded", "keep")
    return f"cs::{name if draw.inverse else draw.kind}<{listed}>"


def source_of(draw: Draw) -> str:
    arguments = [*map(str, [draw.rows, draw.n] if draw.is_block() else [draw.n]), *options(draw)]
    kernel, body = kernel_of(draw, arguments), statements(draw, arguments)
    if draw.arithmetic == "fixed_point":
        body.append(f"exponent = cs::output_shift({'stream' if draw.call == 'stream' else 'k'});")
    lines = ["#include <cosmith/cosmith.hpp>", '#include "draw.hpp"', "namespace cs = cosmith;",
             f"[[maybe_unused]] constexpr bool is_wild = {str(draw.is_wild).lower()};"]
    if draw.window == "table":
        peak = f"{2 ** max(0, draw.window_p)} / {2 ** max(0, -draw.window_p)}"
        lines += ["constexpr auto values = [] {", f"  std::array<double, {draw.signal_length()}> w{{}};",
                  f"  for (int i = 0; i < std::ssize(w); ++i) w.data()[i] = draw::window_shape(i) * {peak};",
                  "  return w;", "}();"]
    lines.append(f"[[maybe_unused]] constexpr auto k = {f'cs::compile({kernel})' if draw.is_compiled else kernel};")
    lines += ["static_assert(cs::verify(k));"] * draw.is_verified
    lines += [f"static cs::kernel_workspace<{draw.working_type}, k> room;"] * draw.has_workspace
    lines += ["int draw::run([[maybe_unused]] void* in, void* out) {", "  int exponent = 0;",
              *("  " + line for line in body), "  return exponent;", "}", ""]
    return "\n".join(lines)
