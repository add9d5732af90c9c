namespace std { PIGEONHOLE_INSTANCE ostream &__put_character_sequence(ostream &, const char *, size_t);
PIGEONHOLE_INSTANCE istream &operator>>(istream &, string &); PIGEONHOLE_INSTANCE istream &operator>>(istream &, char
&); PIGEONHOLE_INSTANCE istream &getline(istream &, string &, char); } // namespace std #undef PIGEONHOLE_INSTANCE
