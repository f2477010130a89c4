<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localgqp8hf3j</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| acannaabn          |n aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="100" ind1="0" ind2=" ">
    <subfield code="a">Voltaire,</subfield>
    <subfield code="d">1694-1778</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Guidelines for name authority control in IUCAT, 1994</subfield>
    <subfield code="b">(example)</subfield>
  </datafield>
</record>
