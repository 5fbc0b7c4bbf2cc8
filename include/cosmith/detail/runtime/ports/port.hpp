#pragma once

#include <cosmith/detail/runtime/formats/scalar.hpp>
#include <cosmith/detail/transforms/target.hpp>

// A port moves values between a program and the caller's memory. Only the elements that are asked for are
// touched.

namespace cosmith::detail::inline COSMITH_ISA {

/// `load` and `store` are for machine code, and move `Width` real numbers of a row; `SecondRow` repeats what
/// the row says, for a port whose rows differ in type. `read` and `write` move one, in a constant expression.
template <class Port, class A>
concept input_port =
    requires(const Port& port, typename A::value& v, std::ptrdiff_t row, std::ptrdiff_t column) {
      port.template load<A, 1, false>(v, row, column);
      port.template read<A>(v, row, column);
    };

template <class Port, class A>
concept output_port = input_port<Port, A> && requires(const Port& port, typename A::value& v,
                                                      std::ptrdiff_t row, std::ptrdiff_t column) {
  port.template store<A, 1, false>(row, column, v);
  port.template write<A>(row, column, v);
};

/// Most ports only say where their elements lie. With two `parts`, each is a `std::complex` that counts as
/// two reals. One that serves in a batch also has `advance(count, reals)`, which moves it on by so many
/// transforms.
template <class Places>
concept element_places = requires(const Places& places, std::ptrdiff_t row, std::ptrdiff_t i) {
  { places.at(row, i) } -> std::same_as<typename Places::element*>;
  { Places::parts* Places::is_contiguous } -> std::same_as<int>;
};

template <class T, int Parts, bool Contiguous>
struct places_of {
  using element = T;
  static constexpr int parts = Parts;
  static constexpr bool is_contiguous = Contiguous && !std::is_volatile_v<T>;
};

template <class Port, class A>
concept holds_values = std::is_same_v<const typename Port::element, const typename A::value>;

template <element_places Places>
struct port_on : Places {
  using element = typename Places::element;
  using plain = std::remove_cv_t<element>;

  template <class A, int Width, bool SecondRow>
  COSMITH_INLINE void load(typename A::value& v, std::ptrdiff_t row, std::ptrdiff_t column) const {
    if constexpr (Places::parts == 2 && requires { A::channels; }) {
      A::load_part(v, reals{*this, row, column & ~1}(0), (column & 1) != 0);
    } else if constexpr (Width == 1 && std::is_volatile_v<element>) {
      const plain copy = *this->at(row, column);
      A::template load<1>(v, &copy);
    } else if constexpr (Places::is_contiguous || Width == 1) {
      A::template load<Width>(v, reals{*this, row, column}(0));
    } else {
      A::template gather<Width>(v, reals{*this, row, column});
    }
  }

  template <class A, int Width, bool SecondRow>
  COSMITH_INLINE void store(std::ptrdiff_t row, std::ptrdiff_t column, const typename A::value& v) const {
    if constexpr (Places::parts == 2 && requires { A::channels; }) {
      A::store_part(reals{*this, row, column & ~1}(0), (column & 1) != 0, v);
    } else if constexpr (Width == 1 && std::is_volatile_v<element>) {
      plain copy;
      A::template store<1>(&copy, v);
      *this->at(row, column) = copy;
    } else if constexpr (Places::is_contiguous || Width == 1) {
      A::template store<Width>(reals{*this, row, column}(0), v);
    } else {
      A::template scatter<Width>(reals{*this, row, column}, v);
    }
  }

  // Overloads, since Clang would count each condition of a ladder against a constant expression. A call on
  // volatile elements is never one, but it must compile.

  template <class A>
  constexpr void read(typename A::value& v, std::ptrdiff_t row, std::ptrdiff_t i) const
    requires holds_values<Places, A>
  {
    v = *this->at(row, i);
  }

  template <class A>
  constexpr void read(typename A::value& v, std::ptrdiff_t row, std::ptrdiff_t i) const
    requires(!holds_values<Places, A> && Places::parts == 1)
  {
    A::template load<1>(v, const_cast<const plain*>(this->at(row, i)));
  }

  template <class A>
  constexpr void read(typename A::value& v, std::ptrdiff_t row, std::ptrdiff_t i) const
    requires(Places::parts == 2)
  {
    v = i % 2 == 0 ? this->at(row, i / 2)->real() : this->at(row, i / 2)->imag();
  }

  template <class A>
  constexpr void write(std::ptrdiff_t row, std::ptrdiff_t i, const typename A::value& v) const
    requires holds_values<Places, A>
  {
    *this->at(row, i) = v;
  }

  template <class A>
  constexpr void write(std::ptrdiff_t row, std::ptrdiff_t i, const typename A::value& v) const
    requires(!holds_values<Places, A> && Places::parts == 1)
  {
    A::template store<1>(const_cast<plain*>(this->at(row, i)), v);
  }

  template <class A>
  constexpr void write(std::ptrdiff_t row, std::ptrdiff_t i, const typename A::value& v) const
    requires(Places::parts == 2)
  {
    element& z = *this->at(row, i / 2);
    z = i % 2 == 0 ? element(v, z.imag()) : element(z.real(), v);
  }

 private:
  /// Real number `column` of a row, and those after it. The cast rests on the standard's guarantee that an
  /// array of std::complex<T> is one of T, but constant expressions do not allow it.
  struct reals {
    const Places& places;
    std::ptrdiff_t row;
    std::ptrdiff_t column;

    COSMITH_INLINE auto* operator()(int ahead) const {
      if constexpr (Places::parts == 1) {
        return places.at(row, column + ahead);
      } else {
        using real = std::conditional_t<std::is_const_v<element>, const typename plain::value_type,
                                        typename plain::value_type>;
        if constexpr (Places::is_contiguous)
          return reinterpret_cast<real*>(places.at(row, 0)) + column + ahead;
        else
          return reinterpret_cast<real*>(places.at(row, (column + ahead) >> 1)) + ((column + ahead) & 1);
      }
    }
  };
};

/// Elements one after another, in rows of `RowLength` if that is not 0.
template <class T, int Parts = 1, int RowLength = 0>
struct adjacent : places_of<T, Parts, true> {
  static constexpr bool is_packed = true;
  T* data;

  COSMITH_INLINE constexpr T* at(std::ptrdiff_t row, std::ptrdiff_t i) const {
    return data + row * RowLength + i;
  }
  COSMITH_INLINE constexpr void advance(std::ptrdiff_t count, int reals) { data += count * (reals / Parts); }
};

template <class T>
COSMITH_INLINE constexpr port_on<adjacent<T>> port_at(T* data) {
  return {{{}, data}};
}

/// The port of transform `count` of a batch.
template <class Port>
COSMITH_INLINE constexpr Port advanced(Port port, std::ptrdiff_t count, int reals) {
  port.advance(count, reals);
  return port;
}

/// Two rows, each with a port of its own.
template <class First, class Second>
struct two_rows {
  First first;
  Second second;

  template <class A, int Width, bool SecondRow>
  COSMITH_INLINE void load(typename A::value& v, std::ptrdiff_t /*row*/, std::ptrdiff_t column) const {
    port_of_row<SecondRow>().template load<A, Width, false>(v, 0, column);
  }

  template <class A, int Width, bool SecondRow>
  COSMITH_INLINE void store(std::ptrdiff_t /*row*/, std::ptrdiff_t column, const typename A::value& v) const {
    port_of_row<SecondRow>().template store<A, Width, false>(0, column, v);
  }

  template <class A>
  constexpr void read(typename A::value& v, std::ptrdiff_t row, std::ptrdiff_t i) const {
    row == 0 ? first.template read<A>(v, 0, i) : second.template read<A>(v, 0, i);
  }

  template <class A>
  constexpr void write(std::ptrdiff_t row, std::ptrdiff_t i, const typename A::value& v) const {
    row == 0 ? first.template write<A>(0, i, v) : second.template write<A>(0, i, v);
  }

  COSMITH_INLINE constexpr void advance(std::ptrdiff_t count, int reals) {
    first.advance(count, reals / 2);
    second.advance(count, reals / 2);
  }

 private:
  template <bool SecondRow>
  COSMITH_INLINE const auto& port_of_row() const {
    if constexpr (SecondRow)
      return second;
    else
      return first;
  }
};

/// An input that brings factors with it, for the program's `supplied` terms: a pointer, or another port.
template <class Port, class Factors>
struct with_factors : Port {
  Factors supplied;
};

/// An input that brings the state of block floating point with it.
template <class Port, class Scale>
struct with_scale : Port {
  Scale* scale;
};

template <class Port>
concept brings_scale = requires(const Port& port) { port.scale; };

}  // namespace cosmith::detail::inline COSMITH_ISA
