<?xml version="1.0" encoding="UTF-8"?>
<record xmlns="http://www.loc.gov/MARC21/slim">
  <leader>00000nz  a2200000n  4500</leader>
  <controlfield tag="001">localgqp8hf3j</controlfield>
  <controlfield tag="003">local</controlfield>
  <controlfield tag="008">261221n| azannaabn          |n aaa     d</controlfield>
  <datafield tag="040" ind1=" " ind2=" ">
    <subfield code="a">local</subfield>
    <subfield code="b">eng</subfield>
    <subfield code="e">rda</subfield>
    <subfield code="c">local</subfield>
  </datafield>
  <datafield tag="046" ind1=" " ind2=" ">
    <subfield code="f">1694-11-21</subfield>
    <subfield code="g">1778-05-30</subfield>
    <subfield code="2">edtf</subfield>
  </datafield>
  <datafield tag="100" ind1="0" ind2=" ">
    <subfield code="a">Voltaire,</subfield>
    <subfield code="d">1694-1778</subfield>
  </datafield>
  <datafield tag="370" ind1=" " ind2=" ">
    <subfield code="a">Paris (France)</subfield>
    <subfield code="b">Paris (France)</subfield>
    <subfield code="c">France</subfield>
    <subfield code="2">naf</subfield>
  </datafield>
  <datafield tag="372" ind1=" " ind2=" ">
    <subfield code="a">Philosophy</subfield>
    <subfield code="a">French literature</subfield>
    <subfield code="2">lcsh</subfield>
  </datafield>
  <datafield tag="374" ind1=" " ind2=" ">
    <subfield code="a">Philosophers</subfield>
    <subfield code="a">Dramatists</subfield>
    <subfield code="a">Historians</subfield>
    <subfield code="2">lcsh</subfield>
  </datafield>
  <datafield tag="377" ind1=" " ind2=" ">
    <subfield code="a">fre</subfield>
  </datafield>
  <datafield tag="670" ind1=" " ind2=" ">
    <subfield code="a">Guidelines for name authority control in IUCAT, 1994</subfield>
    <subfield code="b">(example)</subfield>
  </datafield>
</record>
