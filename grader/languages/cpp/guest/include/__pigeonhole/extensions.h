// Many a contest template includes GCC's extensions, or gives their types short names, and never uses them. One that
// does is told that they are absent.
#pragma once

namespace __gnu_pbds {
struct null_type;
struct rb_tree_tag;
struct splay_tree_tag;
template <class...> class tree_order_statistics_node_update;
template <class _Key, class _Mapped, class _Less = void, class _Tag = void,
          template <class...> class _Update = tree_order_statistics_node_update>
class tree;
template <class...> class gp_hash_table;
template <class...> class cc_hash_table;
} // namespace __gnu_pbds

namespace __gnu_cxx {}
